cimport cython


@cython.locals(view="int[::1]", index=Py_ssize_t)
cpdef as_ints(list numbers)


@cython.locals(last=Py_ssize_t, index=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t)
cpdef bint are_in_order(list starts, list ends, Py_ssize_t length) except -1


@cython.locals(view="int[::1]", index=Py_ssize_t, codes=dict)
cpdef tuple coded(list names)


@cython.locals(total="long long", digits=int, power="long long", index=Py_ssize_t, node=int)
cpdef long long weigh(
    int[::1] nodes, int[::1] inner_weights, int[::1] codes, int[::1] leaf_weights, int[::1] starts, int[::1] ends
) except -1
