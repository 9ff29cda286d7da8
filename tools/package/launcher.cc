// The archive's bin/nsfr. It is static, and starts the program under the
// archive's own loader and libraries, so it needs nothing of the host.
#include <sys/auxv.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  const auto* started = reinterpret_cast<const char*>(getauxval(AT_EXECFN));
  char* found = realpath(started, nullptr);
  if (found == nullptr) {
    std::perror("nsfr: cannot find its own folder");
    return 1;
  }
  const std::string self = found;
  std::free(found);
  std::string libraries = self.substr(0, self.rfind('/')) + "/../lib";
  setenv("GCONV_PATH", (libraries + "/gconv").c_str(), 1);
  setenv("NSFR_PROGRAM", self.c_str(), 1);  // For the runs of a study.

  std::vector<std::string> words = {libraries + "/ld-linux-x86-64.so.2",
                                    "--inhibit-cache",
                                    "--inhibit-rpath",
                                    "",
                                    "--library-path",
                                    libraries,
                                    libraries + "/nsfr"};
  words.insert(words.end(), argv + 1, argv + argc);
  std::vector<char*> pointers(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  execv(pointers[0], pointers.data());
  std::perror(("nsfr: cannot start " + words[0]).c_str());
  return 1;
}
