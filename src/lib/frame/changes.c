#include "frame/changes.h"

/* On a 320x240 panel at 32 MHz this is 150 microseconds, about what an update's commands take. */
#define UPDATES_PER_FRAME 256

struct changes changes_of(const struct box *screen)
{
    return (struct changes){.overhead = box_pixels(screen) / UPDATES_PER_FRAME};
}

/* How many more pixels one box round both would send. */
static int64_t waste_of(const struct box *a, const struct box *b)
{
    const struct box both = box_around(a, b);

    return box_pixels(&both) - box_pixels(a) - box_pixels(b);
}

void changes_add(struct changes *changes, struct box box)
{
    int64_t least = changes->count < MOST_CHANGES ? changes->overhead + 1 : INT64_MAX;
    int best = changes->count;

    for (int i = 0; i < changes->count; i++) {
        int64_t waste = waste_of(&changes->boxes[i], &box);

        if (waste < least) {
            least = waste;
            best = i;
        }
    }
    if (best == changes->count)
        changes->boxes[changes->count++] = box;
    else
        changes->boxes[best] = box_around(&changes->boxes[best], &box);
}

void changes_settle(struct changes *changes)
{
    struct box all = {0};
    int64_t cost = 0;

    for (int before = MOST_CHANGES + 1; changes->count < before;) {
        const struct changes loose = *changes;

        before = loose.count;
        changes->count = 0;
        for (int i = 0; i < loose.count; i++)
            changes_add(changes, loose.boxes[i]);
    }
    for (int i = 0; i < changes->count; i++) {
        all = box_around(&all, &changes->boxes[i]);
        cost += box_pixels(&changes->boxes[i]) + changes->overhead;
    }
    if (changes->count > 1 && box_pixels(&all) + changes->overhead <= cost)
        *changes = (struct changes){changes->overhead, 1, {all}};
}

void changes_join_overlaps(struct changes *changes)
{
    struct box *const boxes = changes->boxes;

    for (int i = 1; i < changes->count; i++) {
        for (int j = 0; j < i; j++) {
            if (!boxes_meet(&boxes[i], &boxes[j]))
                continue;
            /* The joined box may now meet one that has been passed, so begin again. */
            boxes[j] = box_around(&boxes[j], &boxes[i]);
            boxes[i] = boxes[--changes->count];
            i = 0;
            break;
        }
    }
}
