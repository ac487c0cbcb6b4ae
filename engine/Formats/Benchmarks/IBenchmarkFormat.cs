using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks;

/// <summary>A research format: its instance file, and the solution file that goes with it.</summary>
internal interface IBenchmarkFormat
{
    Problem ReadProblem(string path, ReadOptions options);

    Timetable ReadSolution(string path, Problem problem);

    IEnumerable<string> SolutionLines(Problem problem, Timetable timetable);
}
