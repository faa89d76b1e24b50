#include "raster/rectangle.h"

#include "raster/kernels/kernels.h"

/* Within these limits single precision keeps coverage right to a fraction of 1/255. */
#define MAX_LENGTH 4800
#define MAX_WIDTH 24

/* A wider pen's round caps have so many chords that an outline is quicker. */
#define MAX_ROUND_WIDTH 2

/* A side that rises less than this is level. */
#define LEAST_RISE 1e-4F

/* The centre line in the frame, which does not point up, and the step from it to the right side. */
struct spine {
    float x, y, dx, dy, nx, ny;
};

/* A side of the upper end, placed from the spine's start, and its opposite on the lower end. */
static inline void add_end_sides(struct rectangle *shape, const struct spine *spine, float from_x,
                                 float from_y, float to_x, float to_y)
{
    float drop = to_y - from_y, sign = copysignf(1, drop);
    float slope = fabsf(drop) > 2 * LEAST_RISE ? (to_x - from_x) / drop : 0;
    const bool rises = signbit(drop);
    const float upper_x = rises ? to_x : from_x, lower_x = rises ? from_x : to_x;
    const float upper_y = rises ? to_y : from_y, lower_y = rises ? from_y : to_y;
    struct rectangle_side *sides = shape->sides + shape->side_count;

    sides[0] = (struct rectangle_side){spine->x + upper_x, spine->y + upper_y, spine->y + lower_y,
                                       slope, sign};
    sides[1] =
        (struct rectangle_side){spine->x - lower_x + spine->dx, spine->y - lower_y + spine->dy,
                                spine->y - upper_y + spine->dy, slope, -sign};
    shape->side_count += 2;
}

/* Whether two chords that meet a third beyond an arc's sagitta, and so have its area, will do. */
static bool arc_suits_triangle(double radius, double sagitta, double unit_chord)
{
    return sagitta < 0.01 || sagitta * radius * unit_chord < 0.015;
}

/* Gives how far from the spine they reach. */
static double add_round_ends(struct rectangle *shape, const struct spine *spine, double half)
{
    int chords = 4;
    double cosine = sqrt(0.5); /* of the angle that a chord spans */

    for (; !arc_suits_triangle(half, half * (1 - cosine), 2 * sqrt(1 - cosine * cosine));
         chords *= 2)
        cosine = sqrt((1 + cosine) / 2);

    double sine = sqrt(1 - cosine * cosine), tip = 1 + (1 - cosine) / 3;
    struct rastrum_point rim = {spine->nx, spine->ny}, from = rim;
    for (int i = 1; i <= chords; i++) {
        rim = (struct rastrum_point){rim.x * cosine + rim.y * sine, rim.y * cosine - rim.x * sine};

        struct rastrum_point to = {rim.x * (i % 2 ? tip : 1), rim.y * (i % 2 ? tip : 1)};
        add_end_sides(shape, spine, (float)from.x, (float)from.y, (float)to.x, (float)to.y);
        from = to;
    }
    return half * tip;
}

/* The ends reach `across` and `down` from those of the spine. */
static void find_reach(struct rectangle *shape, const struct spine *spine, float across, float down,
                       const struct box *clip)
{
    struct box *reach = &shape->reach;
    float run = (spine->dx - fabsf(spine->dx)) / 2, rise = fabsf(spine->ny);

    reach->left = (int32_t)max_int(floor_int(spine->x - across + run), clip->left - shape->x);
    reach->right =
        (int32_t)min_int(ceil_int(spine->x + across + (spine->dx - run)), clip->right - shape->x);
    reach->top = (int32_t)max_int(floor_int(spine->y - down), clip->top - shape->y);
    reach->bottom =
        (int32_t)min_int(ceil_int(spine->y + down + spine->dy), clip->bottom - shape->y);
    shape->middle = (int32_t)clamp_int(ceil_int(spine->y + rise), reach->top, reach->bottom);
    shape->middle_end =
        (int32_t)clamp_int(floor_int(spine->y - rise + spine->dy), shape->middle, reach->bottom);

    double in_row =
        spine->dy > LEAST_RISE ? shape->apart + fabsf(shape->sides[0].slope) + 2 : INFINITY;
    shape->quads_per_row =
        ((int32_t)min_real(in_row, reach->right - reach->left) + QUAD - 1) / QUAD;
}

static void frame(struct rectangle *shape, const struct target *target, struct rastrum_point from,
                  struct rastrum_point direction, double length, double half, enum rastrum_cap cap)
{
    shape->x = (int32_t)floor_int(from.x);
    shape->y = (int32_t)floor_int(from.y);

    float x = (float)(from.x - shape->x + 0.5), y = (float)(from.y - shape->y + 0.5);
    float dx = (float)(direction.x * length), dy = (float)(direction.y * length);
    float nx = (float)(direction.y * half), ny = (float)(-direction.x * half);
    float slope = dy > LEAST_RISE ? dx / dy : 0, across = nx, down = fabsf(ny);
    const struct spine spine = {x, y, dx, dy, nx, ny};
    struct rectangle_side *sides = shape->sides;

    sides[0] = (struct rectangle_side){x - nx, y - ny, y - ny + dy, slope, 1};
    sides[1] = (struct rectangle_side){x + nx, y + ny, y + ny + dy, slope, -1};
    shape->side_count = 2;
    shape->apart = sides[1].x - sides[0].x + (sides[0].top - sides[1].top) * slope;
    if (cap == RASTRUM_CAP_ROUND)
        across = down = (float)add_round_ends(shape, &spine, half);
    else
        add_end_sides(shape, &spine, nx, ny, -nx, -ny);
    find_reach(shape, &spine, across, down, &target->clip);
}

bool rectangle_draw(struct target *target, struct rastrum_point from, struct rastrum_point to,
                    double width, enum rastrum_cap cap)
{
    if (width > (cap == RASTRUM_CAP_ROUND ? MAX_ROUND_WIDTH : MAX_WIDTH))
        return false;

    /* From the top down, so that swapping the ends changes no rounding. */
    const struct rastrum_point ends[] = {from, to};
    bool swap = (to.y < from.y) | ((to.y == from.y) & (to.x < from.x));
    struct rastrum_point upper = ends[swap], step = point_minus(ends[!swap], upper);
    double length = point_length(step);
    if (length < 1e-3 || length > MAX_LENGTH)
        return length == 0 && cap == RASTRUM_CAP_BUTT; /* which paints nothing */
    if (misses(from, to, width, extent_of_box(&target->clip)))
        return true;

    struct rastrum_point direction = point_over(step, length);
    double overhang = cap == RASTRUM_CAP_SQUARE ? width / 2 : 0;
    struct rectangle shape;
    frame(&shape, target, point_along(upper, direction, -overhang), direction,
          length + 2 * overhang, width / 2, cap);
    if (!box_is_empty(&shape.reach))
        target->kernels->rectangle(target, &shape);
    return true;
}
