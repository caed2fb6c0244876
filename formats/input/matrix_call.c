#include "formats/input/matrix_call.h"

#include "formats/base/limits.h"
#include "formats/base/scoped.h"
#include "formats/input/named_field.h"

static void skip_module_name(scanner *tokens) {
    if (scanner_is_among(tokens, "np numpy sp sympy") && scanner_peek(tokens) == '.') {
        scanner_advance(tokens);
        scanner_advance(tokens);
    }
}

call_kind matrix_call_at(const scanner *tokens) {
    scanner name = *tokens;
    skip_module_name(&name);
    if (scanner_is_among(&name, "ZZ QQ")) {
        scanner_advance(&name);
        return scanner_accept(&name, '[') && name.kind != TOKEN_NAME && name.kind != '('
                   ? CALL_RING
                   : CALL_NONE;
    }
    if (name.kind != TOKEN_NAME || scanner_peek(&name) != '(')
        return CALL_NONE;
    if (scanner_is_name(&name, "Mat"))
        return CALL_MAT;
    if (scanner_is_among(&name, "array"))
        return CALL_ARRAY;
    return scanner_is_among(&name, "matrix") ? CALL_MATRIX : CALL_NONE;
}

static bool read_ring(scanner *tokens) {
    if (!scanner_is_among(tokens, "Z Q ZZ QQ Integers IntegerRing Rationals RationalField"))
        return scanner_unexpected(tokens, "ZZ or QQ as the ring of the matrix");
    scanner_advance(tokens);
    if (scanner_accept(tokens, '(') &&
        !scanner_expect(tokens, ')', "')', since a matrix is over Z or Q"))
        return false;
    return scanner_expect(tokens, ',', "','");
}

static bool read_size(slong *size, scanner *tokens) {
    if (tokens->kind != TOKEN_NUMBER)
        return true;
    SCOPED_FMPZ(number);
    scanner_number(number, tokens);
    if (fmpz_is_zero(number))
        return fault_set(tokens->error, FAULT_INPUT, tokens->line, "a matrix or a vector is empty");
    if (fmpz_cmp_si(number, LIMIT_DIMENSION) > 0)
        return fault_limit(tokens->error, tokens->line, "the dimension", LIMIT_DIMENSION);
    *size = fmpz_get_si(number);
    scanner_advance(tokens);
    return scanner_expect(tokens, ',', "',' and the entries");
}

bool matrix_call_open(matrix_call *call, scanner *tokens) {
    *call = (matrix_call){.kind = matrix_call_at(tokens)};
    if (call->kind == CALL_NONE)
        return true;
    skip_module_name(tokens);
    scanner_advance(tokens);
    scanner_accept(tokens, '(');
    return call->kind != CALL_MATRIX ||
           ((tokens->kind != TOKEN_NAME || read_ring(tokens)) && read_size(&call->rows, tokens) &&
            read_size(&call->columns, tokens));
}

bool matrix_call_close(const matrix_call *call, scanner *tokens) {
    scanner type;
    if (call->kind == CALL_ARRAY)
        return read_last_arguments(&type, tokens);
    return call->kind == CALL_NONE || call->kind == CALL_RING || scanner_expect(tokens, ')', "')'");
}
