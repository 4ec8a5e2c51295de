! Every function of the Fortran module, with its optional arguments and without.
program every
  use quadcolor
  implicit none
  integer(c_int64_t), parameter :: n = 3, level(3) = [1, 1, 3], x(3) = [0, 1, 4], y(3) = [0, 0, 4]
  integer(c_int32_t) :: blocks(3), colors(3), nodes(2, 3) = reshape([0, 1, 1, 2, 2, -1], [2, 3])
  integer(c_int32_t), pointer :: numbers(:)
  integer(c_int64_t), pointer :: levels(:)
  type(quadcolor_pairs) :: pairs
  type(quadcolor_mesh) :: fine
  type(quadcolor_plan) :: plan
  type(quadcolor_error) :: error

  if (quadcolor_color(n, level, x, y, colors=colors, error=error) /= QUADCOLOR_DONE) stop 1
  if (quadcolor_message(error) /= "") stop 2
  if (quadcolor_check(n, level, x, y, colors=colors) /= QUADCOLOR_DONE) stop 3
  if (quadcolor_schedule(n, level, x, y, quadcolor_options(block=1), blocks, colors) /= 0) stop 4
  if (any(blocks /= [0, 1, 2])) stop 5
  if (quadcolor_check_schedule(n, level, x, y, blocks=blocks, colors=colors) /= 0) stop 6

  if (quadcolor_neighbor_pairs(n, level, x, y, quadcolor_options(QUADCOLOR_EDGE), pairs) /= 0) stop 7
  call c_f_pointer(pairs%second, numbers, [pairs%count])
  if (pairs%count /= 2 .or. any(numbers /= [1, 2])) stop 8
  call quadcolor_free_pairs(pairs)

  if (quadcolor_balance(n, level, x, y, fine=fine) /= 0) stop 9
  call c_f_pointer(fine%level, levels, [fine%n])
  if (fine%n /= 6 .or. any(levels /= [1, 2, 2, 2, 2, 3])) stop 10
  call quadcolor_free_mesh(fine)

  if (quadcolor_schedule_nodes(n, 2, nodes, 1, blocks, colors) /= 0) stop 11
  if (quadcolor_make_plan(n, colors=colors, plan=plan) /= 0) stop 12
  call c_f_pointer(plan%rows, numbers, [n])
  if (plan%colors /= 2 .or. plan%blocks /= 3 .or. any(numbers /= [0, 2, 1])) stop 13
  call quadcolor_free_plan(plan)

  colors = 0
  if (quadcolor_check(n, level, x, y, colors=colors, clashes=pairs, error=error) /= 1) stop 14
  call quadcolor_free_pairs(pairs)
  print '(a)', quadcolor_message(error)
end program
