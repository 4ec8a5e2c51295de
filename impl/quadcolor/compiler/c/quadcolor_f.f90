! quadcolor for Fortran 2018. Compile this file and quadcolor.c, and then `use quadcolor`.
!
! quadcolor.h says what each function reads and writes. An argument that may be NULL there is
! optional here. Levels, x, y, colors, blocks, nodes and rows all count from 0. A node table is an
! array nodes(width, n). Read the arrays of a result with c_f_pointer.

module quadcolor
  use, intrinsic :: iso_c_binding
  implicit none

  character(*), parameter :: QUADCOLOR_VERSION = "0.5.0"

  enum, bind(c)
    enumerator :: QUADCOLOR_DONE = 0, QUADCOLOR_FAILED_CHECK, QUADCOLOR_BAD_INPUT
    enumerator :: QUADCOLOR_NO_MEMORY
    enumerator :: QUADCOLOR_DEFAULT = 0, QUADCOLOR_CORNER, QUADCOLOR_EDGE, QUADCOLOR_HANGING
    enumerator :: QUADCOLOR_AUTO = 0, QUADCOLOR_THREE, QUADCOLOR_FOUR, QUADCOLOR_FIVE
    enumerator :: QUADCOLOR_SIX, QUADCOLOR_SWEEP, QUADCOLOR_SWEEP5
    enumerator :: QUADCOLOR_PERIODIC_X = 1, QUADCOLOR_PERIODIC_Y, QUADCOLOR_PERIODIC_XY
  end enum

  type, bind(c) :: quadcolor_options
    integer(c_int32_t) :: adjacency = 0, algorithm = 0, periodic = 0, distance = 0, even = 0
    integer(c_int32_t) :: block = 0
  end type

  type, bind(c) :: quadcolor_error
    integer(c_int64_t) :: rows(2) = -1
    character(kind=c_char) :: message(160) = c_null_char
  end type

  type, bind(c) :: quadcolor_pairs
    integer(c_int64_t) :: count = 0
    type(c_ptr) :: first = c_null_ptr, second = c_null_ptr
  end type

  type, bind(c) :: quadcolor_mesh
    integer(c_int64_t) :: n = 0
    type(c_ptr) :: level = c_null_ptr, x = c_null_ptr, y = c_null_ptr, origin = c_null_ptr
  end type

  type, bind(c) :: quadcolor_plan
    integer(c_int32_t) :: colors = 0, blocks = 0
    type(c_ptr) :: color_start = c_null_ptr, block_start = c_null_ptr, rows = c_null_ptr
  end type

  interface
    integer(c_int) function quadcolor_color(n, level, x, y, options, colors, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: level(*), x(*), y(*)
      type(quadcolor_options), intent(in), optional :: options
      integer(c_int32_t), intent(inout) :: colors(*)
      type(quadcolor_error), intent(out), optional :: error
    end function

    integer(c_int) function quadcolor_check(n, level, x, y, options, colors, clashes, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: level(*), x(*), y(*)
      type(quadcolor_options), intent(in), optional :: options
      integer(c_int32_t), intent(in) :: colors(*)
      type(quadcolor_pairs), intent(inout), optional :: clashes
      type(quadcolor_error), intent(out), optional :: error
    end function

    integer(c_int) function quadcolor_schedule &
        (n, level, x, y, options, blocks, colors, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: level(*), x(*), y(*)
      type(quadcolor_options), intent(in), optional :: options
      integer(c_int32_t), intent(inout) :: blocks(*), colors(*)
      type(quadcolor_error), intent(out), optional :: error
    end function

    integer(c_int) function quadcolor_schedule_nodes &
        (n, width, nodes, block, blocks, colors, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int32_t), value :: width, block
      integer(c_int32_t), intent(in) :: nodes(*)
      integer(c_int32_t), intent(inout) :: blocks(*), colors(*)
      type(quadcolor_error), intent(out), optional :: error
    end function

    integer(c_int) function quadcolor_make_plan(n, blocks, colors, plan, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int32_t), intent(in), optional :: blocks(*)
      integer(c_int32_t), intent(in) :: colors(*)
      type(quadcolor_plan), intent(inout) :: plan
      type(quadcolor_error), intent(out), optional :: error
    end function

    integer(c_int) function quadcolor_check_schedule &
        (n, level, x, y, options, blocks, colors, faults, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: level(*), x(*), y(*)
      type(quadcolor_options), intent(in), optional :: options
      integer(c_int32_t), intent(in) :: blocks(*), colors(*)
      type(quadcolor_pairs), intent(inout), optional :: faults
      type(quadcolor_error), intent(out), optional :: error
    end function

    integer(c_int) function quadcolor_neighbor_pairs(n, level, x, y, options, pairs, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: level(*), x(*), y(*)
      type(quadcolor_options), intent(in), optional :: options
      type(quadcolor_pairs), intent(inout) :: pairs
      type(quadcolor_error), intent(out), optional :: error
    end function

    integer(c_int) function quadcolor_balance(n, level, x, y, options, fine, error) bind(c)
      import
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: level(*), x(*), y(*)
      type(quadcolor_options), intent(in), optional :: options
      type(quadcolor_mesh), intent(inout) :: fine
      type(quadcolor_error), intent(out), optional :: error
    end function

    subroutine quadcolor_free_pairs(pairs) bind(c)
      import
      type(quadcolor_pairs), intent(inout) :: pairs
    end subroutine

    subroutine quadcolor_free_mesh(mesh) bind(c)
      import
      type(quadcolor_mesh), intent(inout) :: mesh
    end subroutine

    subroutine quadcolor_free_plan(plan) bind(c)
      import
      type(quadcolor_plan), intent(inout) :: plan
    end subroutine
  end interface

contains

  ! The rows and the cause of an error, as a string. It is empty after QUADCOLOR_DONE.
  pure function quadcolor_message(error) result(message)
    type(quadcolor_error), intent(in) :: error
    character(:), allocatable :: message
    character(size(error%message)) :: whole
    whole = transfer(error%message, whole)
    message = whole(:index(whole, c_null_char) - 1)
  end function

end module
