// ColPack's SMALLEST_LAST on a graph in two files of 32-bit integers: start and neighbor.
// Writes the colors to a third file, and prints the seconds that ordering and coloring took.
#include <ColPack/ColPackHeaders.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <vector>

static std::vector<int> load(const char *path) {
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    std::vector<int> values(file.tellg() / sizeof(int));
    file.seekg(0).read(reinterpret_cast<char *>(values.data()), values.size() * sizeof(int));
    return values;
}

// ColPack keeps its graph in this very layout, so it is handed over as it is.
struct Colorer : ColPack::GraphColoringInterface {
    Colorer(const char *start, const char *neighbor) : GraphColoringInterface(SRC_WAIT) {
        m_vi_Vertices = load(start);
        m_vi_Edges = load(neighbor);
        m_i_MaximumVertexDegree = 0;
        for (size_t v = 1; v < m_vi_Vertices.size(); v++)
            m_i_MaximumVertexDegree =
                std::max(m_i_MaximumVertexDegree, m_vi_Vertices[v] - m_vi_Vertices[v - 1]);
    }
};

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    Colorer graph(argv[1], argv[2]);
    auto started = std::chrono::steady_clock::now();
    graph.Coloring("SMALLEST_LAST", "DISTANCE_ONE");
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;
    std::vector<int> colors;
    graph.GetVertexColors(colors);
    std::ofstream(argv[3], std::ios::binary)
        .write(reinterpret_cast<char *>(colors.data()), colors.size() * sizeof(int));
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);)
        if (line.rfind("VmHWM:", 0) == 0)
            std::printf("%f %ld\n", taken.count(), 1024 * std::stol(line.substr(6)));
}
