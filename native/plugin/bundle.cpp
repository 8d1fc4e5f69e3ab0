#include "bundle.hpp"

#include <ctime>
#include <fstream>
#include <iomanip>

namespace tactus {

namespace fs = std::filesystem;

os::Path resourceFolder() {
    const os::Path folder = os::ownBinary().parent_path();
    return folder.parent_path().filename() == "Contents" ? folder.parent_path() / "Resources" : folder / "resources";
}

std::optional<os::Path> findJava(const os::Path& resources) {
    std::vector<os::Path> folders{resources / "runtime" / "bin"};
    for (const os::Path& home : os::foldersIn("JAVA_HOME")) {
        folders.push_back(home / "bin");
    }
    for (const os::Path& folder : os::foldersIn("PATH")) {
        folders.push_back(folder);
    }
    for (const os::Path& folder : folders) {
        // A relative folder would run whatever lies beside the open project.
        std::error_code unreadable;
        if (folder.is_absolute() && fs::is_regular_file(os::javaIn(folder), unreadable)) {
            return os::javaIn(folder);
        }
    }
    return std::nullopt;
}

os::Path prepareLog() {
    constexpr std::uintmax_t MAX_BYTES = 1 << 20;
    const os::Path folder = os::logFolder();
    if (folder.empty()) {
        return {};
    }
    os::Path file = folder / "plugin.log";
    std::error_code error;
    fs::create_directories(folder, error);
    if (fs::file_size(file, error) > MAX_BYTES && !error) {
        fs::rename(file, folder / "plugin.old.log", error);
    }
    return file;
}

void log(const std::string& line) {
    const std::tm now = os::localTime();
    std::ofstream(prepareLog(), std::ios::app) << std::put_time(&now, "%Y-%m-%d %H:%M:%S ") << line << '\n';
}

}  // namespace tactus
