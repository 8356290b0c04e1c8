/* The matrix stack. */
#include <zspan/math.h>

#include "system/fail.h"

zs_mat4 zs_stack_top(const zs_matrix_stack *stack)
{
    return stack->started ? stack->matrices[stack->depth] : zs_mat4_identity();
}

void zs_stack_load(zs_matrix_stack *stack, zs_mat4 matrix)
{
    stack->matrices[stack->depth] = matrix;
    stack->started = true;
}

void zs_stack_multiply(zs_matrix_stack *stack, zs_mat4 matrix)
{
    zs_stack_load(stack, zs_mat4_multiply(zs_stack_top(stack), matrix));
}

zs_status zs_stack_push(zs_matrix_stack *stack, zs_error *error)
{
    if (stack->depth >= ZS_MAX_STACK_DEPTH)
        return FAIL(error, ZS_ERROR_ARGUMENT, "matrix stack overflow: it takes %d pushes at most",
                    ZS_MAX_STACK_DEPTH);
    const zs_mat4 top = zs_stack_top(stack);
    zs_stack_load(stack, top); /* a new stack has yet to store its identity */
    stack->matrices[++stack->depth] = top;
    return ZS_OK;
}

zs_status zs_stack_pop(zs_matrix_stack *stack, zs_error *error)
{
    if (stack->depth == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "matrix stack underflow: a pop has no push to undo");
    stack->depth--;
    return ZS_OK;
}
