#include "cad/channel.h"

#include <Message_ProgressIndicator.hxx>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <poll.h>
#include <thread>
#include <unistd.h>

namespace cad
{
namespace
{

/* Buffered, since most records are small. */
FILE *output()
{
    static FILE *const stream = fdopen(STDIN_FILENO, "wb");
    return stream;
}

void put(const void *bytes, size_t size)
{
    if (output() == nullptr || (size > 0 && fwrite(bytes, size, 1, output()) != 1)) {
        _exit(EXIT_FAILURE);
    }
}

void take(void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t got = read(STDIN_FILENO, static_cast<char *>(bytes) + done, size - done);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            _exit(EXIT_FAILURE);
        }
        done += got > 0 ? static_cast<size_t>(got) : 0;
    }
}

class Indicator : public Message_ProgressIndicator
{
  public:
    Indicator(double from, double to) : start(from), length(to - from)
    {
    }

  protected:
    void Show(const Message_ProgressScope & /*scope*/, Standard_Boolean /*force*/) override
    {
        report_progress(start + length * GetPosition());
    }

  private:
    double start, length;
};

} // namespace

void send(tp_cad_kind kind, const std::vector<double> &numbers, const std::string &text)
{
    const tp_cad_header header = {kind, static_cast<uint32_t>(numbers.size()),
                                  static_cast<uint32_t>(text.size())};
    put(&header, sizeof header);
    put(numbers.data(), numbers.size() * sizeof(double));
    put(text.data(), text.size());
    if (kind == TP_CAD_NEED_FILE || kind == TP_CAD_PROGRESS || kind >= TP_CAD_WARNING) {
        fflush(output());
    }
}

std::string receive_file()
{
    tp_cad_header header{};
    take(&header, sizeof header);
    std::string text(header.text_size, '\0');
    take(text.data(), text.size());
    return text;
}

void warn(size_t line, const std::string &message)
{
    send(TP_CAD_WARNING, {static_cast<double>(line)}, message);
}

void fail(size_t line, const std::string &message)
{
    send(TP_CAD_FAILURE, {static_cast<double>(line)}, message);
    _exit(EXIT_FAILURE);
}

void end_with_caller()
{
    std::thread([] {
        pollfd socket = {STDIN_FILENO, POLLHUP, 0};
        while (poll(&socket, 1, -1) < 0 && errno == EINTR) {
        }
        _exit(EXIT_FAILURE);
    }).detach();
}

void report_progress(double share)
{
    static std::chrono::steady_clock::time_point next;
    const auto now = std::chrono::steady_clock::now();
    if (now >= next) {
        next = now + std::chrono::milliseconds(50);
        send(TP_CAD_PROGRESS, {share});
    }
}

Message_ProgressRange progress_between(double from, double to)
{
    static Handle(Message_ProgressIndicator) indicator; /* a range does not own it */
    indicator = new Indicator(from, to);
    return indicator->Start();
}

} // namespace cad
