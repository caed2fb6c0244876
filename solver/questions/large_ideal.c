#include "solver/questions/large_ideal.h"

#include "solver/choice/freeness.h"
#include "solver/front/setting_context.h"

bool is_large_group_ring(bool *large, setting *given, const problem *input, fault *error) {
    *large = false;
    if (input->kind != PROBLEM_GROUP || input->modulo.rows > 0 || input->order == ORDER_GENERATED ||
        fmpq_poly_degree(&input->coefficients) != 1)
        return true;
    if (!setting_init_group_ring(given, input, error))
        return false;
    const given_algebra ambient = setting_algebra(given);
    *large = prefers_characters(&ambient);
    return true;
}
