WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 \
	-Wstrict-prototypes -Wmissing-prototypes -Wvla $(WERROR)
# Square roots compile to one instruction without errno. Without fused multiply-adds, x86-64 and
# ARM round alike.
NUMERICS = -fno-math-errno -ffp-contract=off

AM_CPPFLAGS = -I$(srcdir)/src $(XML_CFLAGS) $(RENDER_CFLAGS)
# The same objects serve the programs and the shared library.
AM_CFLAGS = -std=c11 $(SHARING) -fvisibility=hidden $(NUMERICS) $(WARNINGS)
if ON_WEB
pnsmooth_LDFLAGS = $(WEB_LDFLAGS)
else
SHARING = -pthread -fPIC
endif
ARFLAGS = cr

bin_PROGRAMS = pnsmooth
# The engine, and what the two programs have in common besides.
noinst_LIBRARIES = libengine.a libprograms.a
PROGRAM_LIBS = libprograms.a libengine.a
pnsmooth_LDADD = $(PROGRAM_LIBS) $(XML_LIBS)
include src/sources.am

# The kernels once more, with wider lanes (src/base/kernel.h).
if HAVE_AVX2_PASS
noinst_LIBRARIES += libavx2.a
libavx2_a_SOURCES = $(KERNEL_FILES)
libavx2_a_CFLAGS = $(AM_CFLAGS) -DAVX2_PASS -mavx2
libengine_a_LIBADD = $(libavx2_a_OBJECTS)
endif

EXTRA_DIST = bootstrap README README.md docs samples .clang-format .clang-tidy tests/.clang-tidy
CLEANFILES =
EXTRA_PROGRAMS =

dist_man_MANS = man/pnsmooth.1

# Bash finds a completion by its command's name, so the file is renamed as it is installed.
bashcompletiondir = $(datadir)/bash-completion/completions
EXTRA_DIST += src/cli/pnsmooth.bash

install-data-local: install-extension-script
	$(MKDIR_P) '$(DESTDIR)$(bashcompletiondir)'
	$(INSTALL_DATA) '$(srcdir)/src/cli/pnsmooth.bash' '$(DESTDIR)$(bashcompletiondir)/pnsmooth'

uninstall-local: uninstall-extension-script uninstall-library
	rm -f '$(DESTDIR)$(bashcompletiondir)/pnsmooth'

include src/engine/library.am
include src/editor/editor.am
include src/inkscape/install.am
include tests/tests.am
include tests/robustness.am
include tests/bench/bench.am
include tools/fit-model/judge.am
