# Writes a C++ source that holds the files under FOLDER, behind the function FUNCTION.
# Run as: cmake -DFOLDER=... -DFUNCTION=... -DOUTPUT=... -P embed.cmake
file(GLOB_RECURSE names RELATIVE "${FOLDER}" "${FOLDER}/*")
list(SORT names)
set(entries "")
foreach(name IN LISTS names)
  file(READ "${FOLDER}/${name}" text)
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
