using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>
/// ITC 2019's XML: classes with their own times and rooms, and students to be put in them. Penalties are multiplied by their
/// weights as they are read. The times are all of one pattern, which has the problem's name, since a solution must repeat that.
/// </summary>
internal sealed class Itc2019Format : IBenchmarkFormat
{
    public const string Extension = ".xml";

    public Problem ReadProblem(string path, ReadOptions options) =>
        XmlCursor.Read(path, "problem", options, xml => ProblemXml.Read(xml, options));

    public Timetable ReadSolution(string path, Problem problem) =>
        XmlCursor.Read(path, "solution", new ReadOptions(), xml => SolutionXml.Read(xml, (CourseProblem)problem));

    public IEnumerable<string> SolutionLines(Problem problem, Timetable timetable) =>
        SolutionXml.Lines((CourseProblem)problem, timetable);
}
