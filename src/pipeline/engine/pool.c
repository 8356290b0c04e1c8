/* Threads that run numbered tasks: claimed with one atomic operation, awaited by a short spin. */
#include "pool.h"

#include <pthread.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "cpu.h"
#include "crowding.h"
#include "system/clock.h"
#include "system/pages.h"
#include "system/threads.h"

/* Longer than the gap between two phases of a frame, and than waking a sleeper takes. */
static const double SPIN_SECONDS = 200e-6;
static const double SECONDS_BETWEEN_LOOKS = 0.3;
enum { STACK_BYTES = 4 << 20, PAUSES_PER_CLOCK_READING = 16 };

typedef struct Helper {
    Pool *pool;
    pthread_t thread;
    uint32_t worker;
} Helper;

/* Threads asleep until a condition holds. */
typedef struct Sleepers {
    pthread_cond_t wake;
    atomic_uint count;
} Sleepers;

/* The counters never go back, so a helper that was delayed cannot claim a task of an old round. */
struct Pool { /* NOLINT(clang-analyzer-optin.performance.Padding): a cache line each */
    alignas(CACHE_LINE) atomic_uint_fast64_t claimed;
    alignas(CACHE_LINE) atomic_uint_fast64_t finished;
    alignas(CACHE_LINE) atomic_uint_fast64_t published;
    uint64_t round_start;
    PoolTask *task; /* null between rounds */
    void *user;
    atomic_bool closing;
    bool spins; /* not on a single CPU, where that would hold up the thread it waits for */
    uint32_t helper_count;
    uint32_t most_awake; /* more helpers than there are CPUs for would only take turns */
    atomic_uint wanted_awake;
    bool gives_way;
    Crowding crowding;
    double next_look; /* crowding is not measured before this time */
    pid_t process;    /* a forked child has the pool but none of its helpers */
    pthread_mutex_t lock;
    Sleepers idle_helpers, waiting_owner;
    Helper helpers[];
};

static bool has_news(Pool *pool)
{
    return pool->claimed < pool->published || pool->closing;
}

static bool is_finished(Pool *pool)
{
    return pool->finished == pool->published;
}

static bool spin_until(Pool *pool, bool (*holds)(Pool *))
{
    const double deadline = seconds_now() + SPIN_SECONDS;
    do {
        for (int i = 0; i < PAUSES_PER_CLOCK_READING; i++) {
            if (holds(pool))
                return true;
            cpu_pause();
        }
    } while (seconds_now() < deadline);
    return false;
}

/* The sleeper counts itself before it looks, and the waker changes the condition before it counts,
 * so one of them sees the other. */
static void sleep_until(Pool *pool, Sleepers *sleepers, bool (*holds)(Pool *))
{
    pthread_mutex_lock(&pool->lock);
    sleepers->count++;
    if (!holds(pool))
        pthread_cond_wait(&sleepers->wake, &pool->lock);
    sleepers->count--;
    pthread_mutex_unlock(&pool->lock);
}

static bool may_spin(Pool *pool)
{
    return pool->spins && pool->wanted_awake == pool->most_awake;
}

/* Whatever ends a sleep starts another spin. */
static void wait_until(Pool *pool, Sleepers *sleepers, bool (*holds)(Pool *))
{
    while (!holds(pool) && !(may_spin(pool) && spin_until(pool, holds)))
        sleep_until(pool, sleepers, holds);
}

static void wake(Pool *pool, Sleepers *sleepers, uint32_t count)
{
    if (count == 0 || sleepers->count == 0 || getpid() != pool->process)
        return;
    pthread_mutex_lock(&pool->lock);
    pthread_mutex_unlock(&pool->lock);
    if (count >= sleepers->count) {
        pthread_cond_broadcast(&sleepers->wake);
        return;
    }
    while (count--)
        pthread_cond_signal(&sleepers->wake);
}

/* The owner runs whatever no helper takes, so waking too few can never stall a round. */
static void wake_helpers(Pool *pool)
{
    const uint32_t awake = pool->helper_count - pool->idle_helpers.count;
    const uint32_t wanted = pool->wanted_awake;
    wake(pool, &pool->idle_helpers, awake < wanted ? wanted - awake : 0);
}

static void run_tasks(Pool *pool, uint32_t worker)
{
    uint_fast64_t count = 0;
    uint_fast64_t next = pool->claimed;
    while (next < pool->published) {
        if (!atomic_compare_exchange_weak(&pool->claimed, &next, next + 1))
            continue;
        pool->task(pool->user, (uint32_t)(next - pool->round_start), worker);
        count++;
        next = pool->claimed;
    }
    pool->finished += count;
}

static void *help(void *argument)
{
    const Helper *helper = argument;
    Pool *pool = helper->pool;
    (void)float_mode_reset();
    while (!pool->closing) {
        run_tasks(pool, helper->worker);
        if (is_finished(pool))
            wake(pool, &pool->waiting_owner, 1);
        wait_until(pool, &pool->idle_helpers, has_news);
    }
    return NULL;
}

static void start_helpers(Pool *pool, uint32_t count)
{
    for (; pool->helper_count < count; pool->helper_count++) {
        Helper *helper = &pool->helpers[pool->helper_count];
        *helper = (Helper){.pool = pool, .worker = pool->helper_count + 1};
        if (!start_thread(&(ThreadDesc){help, helper, STACK_BYTES, .shuns_signals = true},
                          &helper->thread))
            break;
    }
}

Pool *pool_create(uint32_t worker_count, bool gives_way)
{
    Pool *pool = allocate_zeroed(sizeof *pool + worker_count * sizeof(Helper));
    if (!pool)
        return NULL;
    pool->process = getpid();
    const uint32_t cpus = allowed_cpu_count();
    pool->spins = cpus > 1;
    pool->most_awake = cpus > 2 ? cpus - 1 : 1;
    pool->wanted_awake = pool->most_awake;
    pool->gives_way = gives_way && worker_count > 1;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->idle_helpers.wake, NULL);
    pthread_cond_init(&pool->waiting_owner.wake, NULL);
    start_helpers(pool, worker_count - 1);
    if (pool->helper_count == worker_count - 1)
        return pool;
    pool_destroy(pool);
    return NULL;
}

static void stop_helpers(Pool *pool)
{
    pool->closing = true;
    wake(pool, &pool->idle_helpers, UINT32_MAX);
    for (uint32_t i = 0; i < pool->helper_count; i++)
        pthread_join(pool->helpers[i].thread, NULL);
    pthread_cond_destroy(&pool->idle_helpers.wake);
    pthread_cond_destroy(&pool->waiting_owner.wake);
    pthread_mutex_destroy(&pool->lock);
}

void pool_destroy(Pool *pool)
{
    if (pool && getpid() == pool->process)
        stop_helpers(pool);
    free(pool);
}

void pool_publish(Pool *pool, PoolTask *task, void *user, uint32_t count)
{
    if (!pool->task) {
        pool->task = task;
        pool->user = user;
        pool->round_start = pool->published;
    }
    pool->published = pool->round_start + count;
    if (count > 1) /* the owner runs a lone task sooner than a sleeper could wake for it */
        wake_helpers(pool);
}

void pool_rouse(Pool *pool)
{
    if (may_spin(pool))
        wake_helpers(pool);
}

/* Asking how long a thread has run gives the scheduler a chance to end its turn. So once a crowd
 * has taken every helper, it is asked only now and then. */
static void run_tasks_and_give_way(Pool *pool)
{
    const double start = seconds_now();
    if (start < pool->next_look) {
        run_tasks(pool, 0);
        return;
    }
    const double running = seconds_running();
    run_tasks(pool, 0);
    const double ran = seconds_running() - running;
    pool->wanted_awake = helpers_worth_waking(&pool->crowding, seconds_now() - start, ran,
                                              pool->wanted_awake, pool->most_awake);
    if (!pool->wanted_awake && has_just_been_held_up(&pool->crowding))
        pool->next_look = start + SECONDS_BETWEEN_LOOKS;
}

void pool_wait(Pool *pool)
{
    if (!pool->task)
        return;
    const FloatMode saved = float_mode_reset();
    if (pool->gives_way && pool->published - pool->claimed > 1)
        run_tasks_and_give_way(pool);
    else
        run_tasks(pool, 0);
    float_mode_restore(saved);
    wait_until(pool, &pool->waiting_owner, is_finished);
    pool->task = NULL;
}
