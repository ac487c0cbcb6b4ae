using Timetabling.Formats.Benchmarks;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>A problem as read from a user's files. It reads and writes that problem's timetables, by extension.</summary>
public sealed class Instance
{
    private readonly IBenchmarkFormat format;

    private Instance(Problem problem, IBenchmarkFormat format)
    {
        Problem = problem;
        this.format = format;
    }

    public Problem Problem { get; }

    /// <exception cref="InputException">The input is missing, malformed or past a limit.</exception>
    public static Instance Read(string path, ReadOptions options)
    {
        IBenchmarkFormat format = Extension(path) switch
        {
            ".stu" => new TorontoFormat(),
            ".tim" => new TimFormat(),
            _ => throw new InputException($"{path}: this kind of input is not known. Give a .stu or a .tim file."),
        };
        if (options.Periods is not null && format is not TorontoFormat)
        {
            throw new InputException($"{path}: this input has its own periods. Leave out --periods, which is for .stu files.");
        }

        return new Instance(format.ReadProblem(path, options), format);
    }

    /// <summary>Fails now, before work is spent, if a timetable could not be written to this path.</summary>
    public static void EnsureWritable(string path)
    {
        if (!IsSolution(path))
        {
            throw new InputException($"{path}: this kind of output is not known. End the name in .sol or .sln.");
        }

        OutputFile.EnsureWritable(path);
    }

    public Timetable ReadTimetable(string path) => format.ReadSolution(path, Problem);

    public void WriteTimetable(string path, Timetable timetable) =>
        OutputFile.WriteLines(path, format.SolutionLines(Problem, timetable));

    internal static bool IsSolution(string path) => Extension(path) is ".sol" or ".sln";

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
