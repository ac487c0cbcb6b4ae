using System.Globalization;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Generation;

namespace Timetabling.Solver.Retrieval;

/// <summary>
/// One of the paper's seeding problems, as the settings that generate it, and the heuristic that did best on it.
/// </summary>
internal sealed record Seed(int Number, int Exams, int Students, int Periods, double Programme, double Density, string Heuristic)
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

    public static Seed Parse(string line)
    {
        var cells = line.Split('\t');
        double[] numbers = [.. cells[..^1].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        return new Seed((int)numbers[0], (int)numbers[1], (int)numbers[2], (int)numbers[3], numbers[4], numbers[5], cells[^1]);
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

/// <summary>The case base that ships with the program. The benchmarks' seed-cases command rebuilds its table.</summary>
internal static class SeedCases
{
    public static ImmutableArray<Seed> Seeds { get; } = Read();

    public static ImmutableArray<Case> All { get; } = [.. Seeds.Select(seed => seed.ToCase())];

    private static ImmutableArray<Seed> Read()
    {
        using var reader = new StreamReader(typeof(SeedCases).Assembly.GetManifestResourceStream("SeedCases.tsv")!);
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Skip(1)
                .Select(Seed.Parse),
        ];
    }
}
