// tactus.exe, the command. java.exe reads its arguments and finds its libraries in the system's code page, so it fails
// on a name with any other letter. This runs Java in its own process instead, whose manifest makes the code page UTF-8.
#include <cstdio>
#include <vector>

#include "own_folder.hpp"

// A Windows shell leaves *.mp3 to the program. This has the C library expand it.
int _dowildcard = -1;  // NOLINT(bugprone-reserved-identifier)

namespace {

/** JLI_Launch, which is all of java.exe. */
using Launch = int(int count, char** arguments, int builtInCount, const char** builtInArguments, int classPathCount,
                   const char** classPath, const char* fullVersion, const char* version, const char* program,
                   const char* launcher, bool hasBuiltInArguments, bool expandsClassPath, bool windowed, int unused);

std::string inCodePage(const std::wstring& text) {
    const int length = static_cast<int>(text.size());
    std::string bytes(4 * text.size(), '\0');
    bytes.resize(WideCharToMultiByte(CP_ACP, 0, text.c_str(), length, bytes.data(), 4 * length, nullptr, nullptr));
    return bytes;
}

Launch* loadJava(const std::wstring& folder) {
    // Java's libraries need the C runtime that lies among them.
    SetDllDirectoryW(folder.c_str());
    const HMODULE library = LoadLibraryW((folder + L"\\jli.dll").c_str());
    return library == nullptr
               ? nullptr
               : reinterpret_cast<Launch*>(reinterpret_cast<void*>(GetProcAddress(library, "JLI_Launch")));
}

}  // namespace

int main(int count, char** given) {
    const std::wstring folder = ownFolder();
    Launch* launch = loadJava(folder + L"runtime\\bin");
    if (launch == nullptr) {
        std::fputs("Tactus cannot find its Java. Extract the whole zip, or install Tactus again.\n", stderr);
        return 1;
    }
    // The launcher for Linux and macOS says why it has these flags.
    std::vector<std::string> words{given[0],
                                   "-XX:+UseSerialGC",
                                   "-Xms16m",
                                   "-Xmn4m",
                                   "-XX:-UsePerfData",
                                   "-XX:+DisplayVMOutputToStderr",
                                   "-XX:+IgnoreUnrecognizedVMOptions",
                                   "-XX:FreqInlineSize=50",
                                   "-XX:InlineSmallCode=500",
                                   "-XX:Tier4BackEdgeThreshold=1000000",
                                   "-jar",
                                   inCodePage(folder + L"tactus.jar")};
    words.insert(words.end(), given + 1, given + count);
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); i++) {
        arguments[i] = words[i].data();
    }
    return launch(static_cast<int>(words.size()), arguments.data(), 0, nullptr, 0, nullptr, "", "", "java", "java",
                  false, false, false, 0);
}
