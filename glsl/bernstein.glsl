// T · Mb for any degree: the Bernstein polynomials, with the same bits from either end.

real power_times(real base, int exponent, real other, int other_exponent)
{
    precise real product = 1.0;
    for (int i = 0; i < exponent + other_exponent; i++) {
        product *= i < exponent ? base : other;
    }
    return product;
}

// The Bernstein polynomial i of this degree. x runs from -1/2 to 1/2.
real bernstein(int degree, int i, real x)
{
    int fewer = min(i, degree - i);
    int binomial = 1;
    for (int k = 0; k < fewer; k++) {
        binomial = binomial * (degree - k) / (k + 1);
    }
    precise real t = 0.5 + x;
    precise real s = 0.5 - x;
    bool s_first = 2 * i == degree ? s < t : i == fewer;
    precise real weight =
        real(binomial) * power_times(s_first ? s : t, degree - fewer, s_first ? t : s, fewer);
    return weight;
}
