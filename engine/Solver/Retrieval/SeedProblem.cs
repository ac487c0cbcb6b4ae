using System.Globalization;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Generation;

namespace Timetabling.Solver.Retrieval;

/// <summary>
/// One of the paper's seeding problems, as the settings that generate it, and the heuristic that did best on it.
/// </summary>
internal sealed record SeedProblem(
    int Number,
    int Exams,
    int Students,
    int Periods,
    double Programme,
    double Density,
    string Heuristic
)
{
    public const string Header = "number\texams\tstudents\tperiods\tprogramme\tdensity\theuristic";

    /// <summary>The paper is about exams, so no case for courses ships.</summary>
    public const string Kind = "exam";

    // Few enough that the lowest densities can be reached.
    private const int ExamsEach = 3;

    public ExamSessionSize Size =>
        new(Exams)
        {
            Students = Students,
            Periods = Periods,
            Enrolments = ExamsEach * Students,
            Programme = Programme,
        };

    public static SeedProblem Parse(string line)
    {
        var cells = line.Split('\t');
        return new SeedProblem(
            Number: int.Parse(cells[0], CultureInfo.InvariantCulture),
            Exams: int.Parse(cells[1], CultureInfo.InvariantCulture),
            Students: int.Parse(cells[2], CultureInfo.InvariantCulture),
            Periods: int.Parse(cells[3], CultureInfo.InvariantCulture),
            Programme: double.Parse(cells[4], CultureInfo.InvariantCulture),
            Density: double.Parse(cells[5], CultureInfo.InvariantCulture),
            Heuristic: cells[6]
        );
    }

    /// <summary>Without rooms or dates, and costed as the Toronto files are.</summary>
    public ExamProblem Problem()
    {
        var session = ExamGenerator.Generate(Size, Number);
        return session with
        {
            Rooms = [],
            Timing = Timing.Numbered,
            Weights = new ExamWeights { Proximity = 1 },
            Periods = [.. session.Periods.Select((_, p) => new Period(p, new TimeOnly(9, 0), 180))],
        };
    }

    public Case ToCase() =>
        new(
            $"seed-{Number:00}",
            Kind,
            new CaseFeatures(Exams, Size.Enrolments!.Value, Periods, Density),
            new CaseSettings(Heuristic, "deluge"),
            new(() => ProblemGraph.Of(new Survey(Problem())))
        );

    public override string ToString() => string.Join('\t', Number, Exams, Students, Periods, Programme, Density, Heuristic);
}
