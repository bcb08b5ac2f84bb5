# Writes a C++ source that holds the files matching GLOB, behind the function FUNCTION.
# Run as: cmake -DGLOB=... -DFUNCTION=... -DOUTPUT=... -P embed.cmake
file(GLOB paths "${GLOB}")
list(SORT paths)
set(entries "")
foreach(path IN LISTS paths)
  get_filename_component(name "${path}" NAME)
  file(READ "${path}" text)
  string(APPEND entries "      {\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"engine/core/embedded.hpp\"

namespace manamill {

std::span<const EmbeddedFile> ${FUNCTION}() {
  static constexpr EmbeddedFile kFiles[] = {
${entries}  };
  return kFiles;
}

}  // namespace manamill
")
