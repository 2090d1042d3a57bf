! Kato's drag law, as it should be, in single precision.
!
!     gfortran kato.f90 -o kato
!     seawind conform tanaka/kato --precision f32 -- ./kato
program kato
  implicit none
  real :: speed
  integer :: status

  read (*, *) ! the header
  do
    read (*, *, iostat=status) speed
    if (status /= 0) exit
    write (*, '(1pd16.8)') merge(0.1 / speed**1.58, 0.065e-3 * speed, speed < 17)
  end do
end program kato
