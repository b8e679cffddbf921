AC_PREREQ([2.69])
AC_INIT([pnsmooth], [1.0.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Wno-portability tar-ustar])
AM_SILENT_RULES([yes])

dnl Unless the user chooses flags: all optimisations that suit any machine of the architecture.
AS_IF([test -z "${CFLAGS+set}"], [CFLAGS="-g -O3" default_cflags=yes])
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE

dnl These two are built by the scripts in packaging/.
AC_CHECK_DECL([_WIN32], [on_windows=yes], [on_windows=no], [/* The compiler defines it. */])
AC_CHECK_DECL([__EMSCRIPTEN__], [on_web=yes], [on_web=no], [/* The compiler defines it. */])
AM_CONDITIONAL([ON_WINDOWS], [test "$on_windows" = yes])
AM_CONDITIONAL([ON_WEB], [test "$on_web" = yes])
AC_ARG_VAR([WEB_LDFLAGS], [for linking the WebAssembly module alone])

dnl The source needs only POSIX, getopt_long and what is checked for here. Unless the user holds the
dnl system's headers to a standard, they also show huge pages and the usable cores.
AS_CASE([" $CPPFLAGS $CFLAGS"], [*-D_POSIX_C_SOURCE*|*-D_XOPEN_SOURCE*], [],
        [CPPFLAGS="$CPPFLAGS -D_GNU_SOURCE"])
AC_CHECK_DECL([getopt_long], [], [AC_MSG_ERROR([getopt_long is needed])], [[#include <getopt.h>]])
AC_CHECK_DECLS([realpath], [], [], [[#include <stdlib.h>]])
AC_CHECK_MEMBERS([struct rusage.ru_maxrss], [], [], [[#include <sys/resource.h>]])

AS_IF([test "$default_cflags" = yes], [
  dnl Fat objects also link where ar has no plugin for link-time optimisation.
  AC_MSG_CHECKING([for link-time optimisation])
  plain_cflags=$CFLAGS
  CFLAGS="$CFLAGS -Werror -flto=auto -ffat-lto-objects"
  AC_LINK_IFELSE([AC_LANG_SOURCE([[int main(void) { return 0; }]])],
                 [lto="-flto=auto -ffat-lto-objects"], [lto=])
  CFLAGS="$plain_cflags $lto"
  AC_MSG_RESULT([${lto:-no}])])

AC_ARG_ENABLE([avx2], [AS_HELP_STRING([--disable-avx2],
  [do not add AVX2 code, which is run only where the processor has it])])
AC_MSG_CHECKING([whether to add AVX2 code])
have_avx2=no
plain_cflags=$CFLAGS
CFLAGS="$CFLAGS -mavx2"
AS_IF([test "$enable_avx2" != no],
      [AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <immintrin.h>
                                         #ifndef __x86_64__
                                         #error
                                         #endif]], [[return __builtin_cpu_supports("avx2");]])],
                      [have_avx2=yes
                       AC_DEFINE([HAVE_AVX2_PASS], [1], [The kernels are also built with AVX2.])])])
CFLAGS=$plain_cflags
AC_MSG_RESULT([$have_avx2])
AM_CONDITIONAL([HAVE_AVX2_PASS], [test "$have_avx2" = yes])

AC_SEARCH_LIBS([atan2], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])

AC_CHECK_TOOL([OBJCOPY], [objcopy], [no])
AC_MSG_CHECKING([whether libpnsmooth can be built])
plain_ldflags=$LDFLAGS
LDFLAGS="$LDFLAGS -fPIC -shared -Wl,-soname,libconftest.so.1 -Wl,--no-whole-archive"
AC_LINK_IFELSE([AC_LANG_SOURCE([[#ifndef __ELF__
                                 #error
                                 #endif
                                 int answer(void) { return 0; }]])], [have_library=yes], [have_library=no])
LDFLAGS=$plain_ldflags
AS_IF([test "$OBJCOPY" = no], [have_library=no])
AC_MSG_RESULT([$have_library])
AM_CONDITIONAL([HAVE_LIBRARY], [test "$have_library" = yes])

dnl LIBS holds only what the engine needs, and XML_LIBS the rest.
PKG_CHECK_MODULES([XML], [libxml-2.0 >= 2.9 zlib])
plain_libs=$LIBS LIBS=
AC_SEARCH_LIBS([dlopen], [dl])
XML_LIBS="$XML_LIBS $LIBS" LIBS=$plain_libs

dnl GNU libiconv's header renames the functions, so a check without it finds the C library's.
dnl It may lie beside the headers of libxml2.
AC_MSG_CHECKING([for the library of iconv])
plain_cppflags=$CPPFLAGS plain_libs=$LIBS
CPPFLAGS="$CPPFLAGS $XML_CFLAGS"
for iconv_library in '' -liconv missing; do
  AS_IF([test "$on_windows" = yes], [break])
  AS_IF([test "$iconv_library" = missing], [AC_MSG_ERROR([iconv is needed])])
  LIBS="$XML_LIBS $iconv_library $plain_libs"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]], [[return iconv_close(iconv_open("", ""));]])],
                 [break])
done
CPPFLAGS=$plain_cppflags LIBS=$plain_libs XML_LIBS="$XML_LIBS $iconv_library"
AC_MSG_RESULT([${iconv_library:-none needed}])

AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <sys/types.h>
                                  #include <sys/xattr.h>]], [[return fremovexattr(0, "");]])],
               [AC_DEFINE([HAVE_LINUX_XATTRS], [1], [Extended attributes work as on Linux.])])

dnl Only the headers are used here; the program loads these libraries when it needs them.
AS_IF([test "$on_web" = no],
      [PKG_CHECK_MODULES([RENDER], [librsvg-2.0 >= 2.46 cairo >= 1.16 cairo-pdf cairo-ps cairo-svg])])
PKG_CHECK_VAR([RSVG_LIBDIR], [librsvg-2.0], [libdir])
AC_DEFINE_UNQUOTED([RSVG_DIRECTORY], ["$RSVG_LIBDIR"], [Where librsvg is looked for first.])

AC_ARG_ENABLE([editor], [AS_HELP_STRING([--disable-editor],
  [do not build pnsmooth-edit (default: build it if GTK 4 is there)])])
have_gtk=no
AS_IF([test "$enable_editor" != no],
      [PKG_CHECK_MODULES([GTK], [gtk4 >= 4.6], [have_gtk=yes],
        [AS_IF([test "$enable_editor" = yes], [AC_MSG_ERROR([the editor needs GTK 4.6 or later])])])])
AM_CONDITIONAL([HAVE_GTK], [test "$have_gtk" = yes])

PKG_CHECK_MODULES([CHECK], [check >= 0.12], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
AC_CHECK_PROGS([PYTEST], [pytest-3 pytest], [pytest])

dnl Warnings in the libraries' own headers are not ours to fix.
XML_CFLAGS=`echo " $XML_CFLAGS" | sed 's/ -I/ -isystem /g'`
GTK_CFLAGS=`echo " $GTK_CFLAGS" | sed 's/ -I/ -isystem /g'`
RENDER_CFLAGS=`echo " $RENDER_CFLAGS" | sed 's/ -I/ -isystem /g'`

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
