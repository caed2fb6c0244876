/* The table of solver/core/thresholds.h: X(constant, name, default). */
#ifndef SOLVER_CORE_THRESHOLD_TABLE_H
#define SOLVER_CORE_THRESHOLD_TABLE_H

// clang-format off
#define THRESHOLD_TABLE(X) \
    /* the least order of G for which Z[G] is treated by its characters */ \
    X(THRESHOLD_LARGE_GROUP, "large_group", 65) \
    /* end of the table */
// clang-format on

#endif
