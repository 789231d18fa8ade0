// T · Mb for any degree: the Bernstein polynomials, with the same bits from either end.

float power_times(float base, int exponent, float other, int other_exponent)
{
    precise float product = 1.0;
    for (int i = 0; i < exponent + other_exponent; i++) {
        product *= i < exponent ? base : other;
    }
    return product;
}

// The Bernstein polynomial i of this degree. x runs from -1/2 to 1/2.
float bernstein(int degree, int i, float x)
{
    int fewer = min(i, degree - i);
    int binomial = 1;
    for (int k = 0; k < fewer; k++) {
        binomial = binomial * (degree - k) / (k + 1);
    }
    precise float t = 0.5 + x;
    precise float s = 0.5 - x;
    bool s_first = 2 * i == degree ? s < t : i == fewer;
    precise float weight =
        float(binomial) * power_times(s_first ? s : t, degree - fewer, s_first ? t : s, fewer);
    return weight;
}

// Polynomial i and its mirror image. The middle one is its own, and counts once.
vec2 bernstein_pair(int degree, int i, float x)
{
    return vec2(bernstein(degree, i, x), 2 * i == degree ? 0.0 : bernstein(degree, degree - i, x));
}
