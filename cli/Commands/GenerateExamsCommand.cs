using System.CommandLine;
using System.Globalization;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Generation;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable generate exams`: invents an exam session to try things on.</summary>
internal sealed class GenerateExamsCommand : Command
{
    private const int UsualExams = 200;

    /// <summary>The generator only aims at a density. One that misses by more than this share of it is worth a warning.</summary>
    private const double DensityTolerance = 0.1;

    private readonly Terminal terminal;
    private readonly Option<string> output = Values.TablesOutput();
    private readonly Option<long?> seed = Values.Number(
        "--seed",
        "The same seed gives the same session; by default 1.",
        0,
        int.MaxValue
    );
    private readonly Option<long?> exams = Values.Number("--exams", $"By default {UsualExams}.", 1, Limits.Events);
    private readonly Option<long?> students = Values.Number("--students", "By default 15 for each exam.", 1, Limits.Students);
    private readonly Option<long?> enrolments = Values.Number(
        "--enrolments",
        "By default 3.6 for each student.",
        1,
        Limits.Enrolments
    );
    private readonly Option<long?> periods = Values.Number(
        "--periods",
        "Three a weekday; by default from 12 to 60, by size.",
        1,
        Limits.Periods
    );

    private readonly Option<double?> density = Values.Parsed<double?>(
        "--density",
        "SHARE",
        "The share of all pairs of exams that have a student in common.",
        "a number between 0 and 1, such as 0.05",
        text => double.TryParse(text, CultureInfo.InvariantCulture, out var share) && share is > 0 and <= 1 ? share : null
    );

    private readonly Option<double?> arrangements = Values.Parsed<double?>(
        "--arrangements",
        "SHARE",
        "The share of the students who have extra time or a room apart; by default none.",
        "a number from 0 to 1, such as 0.05, or 5%",
        text =>
            double.TryParse(text.TrimEnd('%'), CultureInfo.InvariantCulture, out var number)
            && number / (text.EndsWith('%') ? 100 : 1) is >= 0 and <= 1 and var share
                ? share
                : null
    );

    private readonly Option<long?> invigilators = Values.Number("--invigilators", "By default none.", 0, Limits.Invigilators);

    public GenerateExamsCommand(Terminal terminal)
        : base("exams", "Invent an exam session, with rooms, that has a timetable without clashes.")
    {
        this.terminal = terminal;
        Array.ForEach<Option>([output, exams, students, enrolments, periods, density, arrangements, invigilators, seed], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(output);
        ProblemOutput.EnsureFree(path);
        var usual = new ExamSessionSize((int?)parsed.GetValue(exams) ?? UsualExams);
        var size = usual with
        {
            Students = (int?)parsed.GetValue(students) ?? usual.Students,
            Enrolments = parsed.GetValue(enrolments),
            Periods = (int?)parsed.GetValue(periods) ?? usual.Periods,
            Density = parsed.GetValue(density),
            Arrangements = parsed.GetValue(arrangements) ?? 0,
            Invigilators = (int?)parsed.GetValue(invigilators) ?? 0,
        };
        var problem = ExamGenerator.Generate(size, (int?)parsed.GetValue(seed) ?? 1);
        ProblemOutput.Write(problem, path);

        var reached = new Survey(problem).Clashes.Density;
        terminal.Print($"Wrote {Summary.Of(problem)} to {path}. The clash density is {reached:F4}.");
        if (Math.Abs((reached / size.Density) - 1 ?? 0) > DensityTolerance)
        {
            terminal.Warn(
                $"a density of {size.Density} is out of reach at this size. "
                    + $"Give {(reached < size.Density ? "more" : "fewer")} --enrolments."
            );
        }
    }
}
