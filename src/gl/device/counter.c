#include "gl/device/counter.h"

void tp_counter_begin(tp_counter *counter)
{
    if (counter->queries[0] == 0) {
        glGenQueries(2, counter->queries);
    }
    const size_t turn = counter->is_out[counter->older] ? 1 - counter->older : counter->older;
    counter->is_out[turn] = true;
    glBeginQuery(GL_PRIMITIVES_GENERATED, counter->queries[turn]);
}

void tp_counter_end(void)
{
    glEndQuery(GL_PRIMITIVES_GENERATED);
}

uint64_t tp_counter_read(tp_counter *counter, bool waits)
{
    for (; counter->is_out[counter->older]; counter->older = 1 - counter->older) {
        const GLuint query = counter->queries[counter->older];
        GLuint ready = waits;
        if (!waits) {
            glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, &ready);
        }
        if (!ready) {
            break;
        }
        glGetQueryObjectui64v(query, GL_QUERY_RESULT, &counter->known);
        counter->is_out[counter->older] = false;
    }
    return counter->known;
}

void tp_counter_free(tp_counter *counter)
{
    glDeleteQueries(2, counter->queries);
    *counter = (tp_counter){0};
}
