using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;
using Timetabling.Model.Sections;
using static Timetabling.Model.Phrases;

namespace Timetabling.Cli.Output;

/// <summary>Problems and timetables in words, for people.</summary>
internal static class Summary
{
    /// <summary>Lines of any one list, so that the verdict is not scrolled off the screen.</summary>
    private const int MostShown = 20;

    public static string Of(Problem problem) =>
        List([
            Count(problem.Events.Length, problem.EventNoun),
            Count(problem.People, "student"),
            .. problem.AllTeachers.IsEmpty ? [] : new[] { Count(problem.AllTeachers.Length, "teacher") },
            Count(problem.Periods.Length, "period"),
            .. problem.Rooms.IsEmpty ? [] : new[] { Count(problem.Rooms.Length, "room") },
            .. problem is ExamProblem { Invigilators.Length: > 0 and var staff } ? new[] { Count(staff, "invigilator") } : [],
        ]);

    public static IEnumerable<string> Findings(Survey survey) =>
        Some(
            survey.Findings.Select(finding => $"{(finding.IsBlocking ? "Problem" : "Note")}: {finding}"),
            survey.Findings.Length,
            "--json"
        );

    public static void PrintByPeriod(Terminal terminal, Problem problem, Timetable timetable)
    {
        string Name(int e, Placement at) =>
            problem.Events[e].Id
            + (
                at.Rooms.IsEmpty
                    ? ""
                    : $" ({problem.NameRooms(at)}{(at.Teachers.IsEmpty ? "" : $"; {problem.NameTeachers(at.Teachers)}")})"
            );

        foreach (var period in timetable.Placed.GroupBy(placed => placed.At.Period).OrderBy(period => period.Key))
        {
            terminal.Print($"{problem.PeriodName(period.Key)}: {string.Join(", ", period.Select(p => Name(p.Event, p.At)))}");
        }

        terminal.Print();
    }

    public static void PrintScore(
        Terminal terminal,
        Survey survey,
        Timetable timetable,
        Score score,
        IEnumerable<string>? notes = null
    )
    {
        var problem = survey.Problem;
        if (problem.HasRealTimes)
        {
            terminal.Print("Load by day:");
            terminal.PrintTable([
                .. DayLoad
                    .Of(problem, timetable)
                    .Select(day => new[] { day.Day, Count(day.Events, problem.EventNoun), Count(day.Students, "seat") }),
            ]);
        }

        if (problem.Published is { } published)
        {
            PrintChanges(terminal, problem, published.Timetable, timetable);
        }

        SectionSummary.PrintFill(terminal, problem, timetable);
        SectionSummary.PrintClashes(terminal, problem, timetable);
        var measures = OfficeMeasures.Of(problem, timetable);
        if (measures is not null)
        {
            OfficeSummary.Print(terminal, measures);
        }

        var each = problem.Students.IsEmpty ? "" : $" ({(double)score.Soft / problem.People:F4} per student)";
        terminal.Print($"Soft cost: {score.Soft:N0}{each}");
        terminal.PrintTable(
            [
                .. score.Parts.Select(part =>
                    new[] { part.Rule.Name, part.Rule.Fault, Count(part.Breaches, "time"), $"{part.Cost:N0}" }
                ),
            ],
            textColumns: 2
        );
        notes?.ToList().ForEach(note => terminal.Print($"Note: {note}"));
        PrintVerdict(terminal, survey, timetable, score);
        if (measures is not null)
        {
            OfficeSummary.PrintShortages(terminal, measures);
        }

        PrintWarnings(terminal);
    }

    /// <summary>The closing lines. A verdict holds for the input as it was read, which a serious warning puts in doubt.</summary>
    public static void PrintWarnings(Terminal terminal)
    {
        var serious = terminal.Warnings.FindAll(warning => warning.IsSerious);
        var others = terminal.Warnings.Count - serious.Count;
        if (serious.Count > 0)
        {
            terminal.Print($"Check the input: {Count(serious.Count, "warning")} could change the timetable.");
            PrintSome(terminal, serious.Select(warning => warning.Message), serious.Count, "--json");
        }

        if (others > 0)
        {
            terminal.Print($"{Count(others, "minor warning")} about the input {(others == 1 ? "is" : "are")} noted above.");
        }
    }

    public static void PrintChanges(Terminal terminal, Problem problem, Timetable before, Timetable after)
    {
        var changes = Changes.Between(before, after).ToList();
        var moves = SectionChanges.Between(problem, before, after).ToList();
        var office = OfficeChanges.Between(problem, before, after);
        var attended = problem.AsSectioned(after);
        terminal.Print(
            changes.Count == 0
                ? moves.Count == 0 && office.IsEmpty ? "Nothing has changed." : $"No {problem.EventNoun} has changed."
                : $"{Count(changes.Count, problem.EventNoun)} changed, "
                    + $"which affects {Count(Changes.StudentsAffected(attended, changes), "student")}:"
        );
        terminal.PrintTable(
            [
                .. changes.Select(change =>
                    new[]
                    {
                        problem.Events[change.Event].Id,
                        problem.NamePlace(change.Before),
                        $"-> {problem.NamePlace(change.After)}",
                        Count(attended.Events[change.Event].Size, "student"),
                    }
                ),
            ],
            textColumns: 3
        );
        SectionSummary.PrintChanges(terminal, problem, moves);
        OfficeSummary.PrintChanges(terminal, problem, office);
    }

    /// <summary>Prints the head of a list, indented, and says how to see the rest.</summary>
    public static void PrintSome(Terminal terminal, IEnumerable<string> lines, long count, string wayToAll)
    {
        foreach (var line in Some(lines, count, wayToAll))
        {
            terminal.Print($"  {line}");
        }
    }

    private static void PrintVerdict(Terminal terminal, Survey survey, Timetable timetable, Score score)
    {
        var problem = survey.Problem;
        var events = Count(problem.Events.Length, problem.EventNoun);
        if (score.Feasible)
        {
            terminal.Print($"Complete: {events} placed, and no hard rule broken.");
            return;
        }

        terminal.Print($"Not usable as it is: {score.Shortcomings(problem)}.");
        var reasons = new UnplacedReasons(survey, timetable);
        var breaches = Scorer
            .Violations(problem, timetable)
            .Where(breach => breach.IsHard)
            .Select(breach => breach.Describe(problem, timetable));
        var unplaced = timetable.Unplaced.Select(e => $"{problem.Events[e].Id} is unplaced. {reasons.Of(e)}");
        PrintSome(terminal, unplaced, score.Unplaced, "--json");
        SectionSummary.PrintLeftOut(terminal, survey, timetable);
        PrintSome(terminal, breaches, score.Hard, "timetable check --explain");
    }

    private static IEnumerable<string> Some(IEnumerable<string> lines, long count, string wayToAll) =>
        count <= MostShown
            ? lines.Take((int)count)
            : lines.Take(MostShown).Append($"... and {count - MostShown:N0} more. To see them all, use {wayToAll}.");
}
