#include "solver/process/pool.h"

#include <poll.h>

#include "formats/base/scoped.h"

enum { TICK_MILLISECONDS = 200 };

bool pool_run(const process_pool *pool) {
    SCOPED_ARRAY(struct pollfd, channels, pool->slots);
    while (pool->goes_on(pool->owner)) {
        slong at_work = 0;
        for (slong slot = 0; slot < pool->slots; slot++) {
            const child *busy = NULL;
            if (!pool->fill(&busy, slot, pool->owner))
                return false;
            channels[slot] = (struct pollfd){busy ? busy->channel : -1, POLLIN, 0};
            at_work += busy != NULL;
        }
        if (at_work == 0)
            break;
        poll(channels, (nfds_t)pool->slots, TICK_MILLISECONDS);
        for (slong slot = 0; slot < pool->slots; slot++)
            if (channels[slot].revents && !pool->collect(slot, pool->owner))
                return false;
    }
    return true;
}
