project(
  'limn',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: [
    'c_std=c11',
    'buildtype=release',
    'warning_level=2',
    'b_ndebug=if-release',
    'libdir=lib', # On a Debian without dpkg-dev, Meson guesses lib64, where neither the loader nor pkg-config looks.
  ],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wvla',
    '-Wformat-security',
    '-Wwrite-strings',
    '-Wno-missing-field-initializers', # Zero is every member's default.
    '-ffp-contract=off', # The same bytes on every processor.
    '-fno-math-errno',
  ),
  language: 'c',
)

dependencies = [cc.find_library('m'), dependency('threads'), dependency('dl')]
linked_libraries = ['libdeflate', 'harfbuzz', 'fontconfig']
foreach name : linked_libraries
  dependencies += dependency(name, include_type: 'system')
endforeach

# Libraries that are loaded on first use (src/base/system/library.h): pkg-config's name, and the linker's.
loaded_libraries = {
  'cairo': 'cairo',
  'harfbuzz-subset': 'harfbuzz-subset',
  'icu-i18n': 'icui18n',
  'icu-uc': 'icuuc',
  'jansson': 'jansson',
  'libcsv': 'csv',
  'libcurl': 'curl',
  'libgif': 'gif',
  'libpng': 'png16',
  'libtiff-4': 'tiff',
  'libturbojpeg': 'turbojpeg',
  'libxml-2.0': 'xml2',
  'odbc': 'odbc',
  'sqlite3': 'sqlite3',
  'zlib': 'z',
}
sonames = configuration_data()
foreach package, name : loaded_libraries
  found = dependency(package, include_type: 'system', required: package not in ['libcsv', 'libgif'])
  if found.found()
    dependencies += found.partial_dependency(compile_args: true)
  endif
  soname = run_command('scripts/soname', name, cc.cmd_array(), check: true).stdout().strip()
  sonames.set_quoted('SONAME_' + name.underscorify().to_upper(), soname)
endforeach
configure_file(output: 'sonames.h', configuration: sonames)

public_headers = include_directories('include')
private_headers = include_directories('.', 'include', 'src', 'viewer')

sources = []
sources += custom_target(
  'preset shapes',
  input: ['tools/preset_shapes.py', get_option('preset_shapes')],
  output: 'preset_shapes.c',
  command: [find_program('python3'), '@INPUT@', '@OUTPUT@'],
)
subdir('viewer')
sources += viewer[1]
subdir('src')

# The tests link this, to reach what the installed libraries hide.
internal = static_library(
  'limn-internal',
  sources,
  include_directories: private_headers,
  dependencies: dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

library = shared_library(
  'limn',
  link_whole: internal,
  dependencies: dependencies,
  link_args: '-Wl,-z,nodelete',  # A thread may be left waiting for an ODBC driver.
  version: meson.project_version(),
  install: true,
)

archive = custom_target(
  'liblimn.a',
  input: internal,
  output: 'liblimn.a',
  command: [find_program('scripts/seal-archive'), '@INPUT@', '@OUTPUT@'],
  install: true,
  install_dir: get_option('libdir'),
)

install_headers('include/limn.h')
import('pkgconfig').generate(
  name: 'limn',
  description: 'Draws Microsoft Visio and Office drawings',
  libraries: ['-L${libdir}', '-llimn'],
  libraries_private: ['-lm', '-ldl', '-pthread'],
  requires_private: linked_libraries,
)

subdir('cli')
commands = static_library('commands', cli_sources, include_directories: public_headers)
limn = executable(
  'limn',
  'cli/main.c',
  include_directories: public_headers,
  link_with: [commands, internal],
  install: true,
)

subdir('server')
server = executable(
  'limn-serve',
  server_sources,
  viewer[1],
  include_directories: [public_headers, include_directories('cli', 'server', 'viewer')],
  dependencies: [dependency('libmicrohttpd'), dependency('jansson'), dependency('libdeflate')],
  link_with: [commands, internal],
  install: true,
)

subdir('share')

executable(
  'floor',
  'bench/floor.c',
  include_directories: private_headers,
  dependencies: dependencies,
  link_with: internal,
)

if get_option('tests')
  subdir('tests')
endif
