using Timetabling.Model;
using Timetabling.Model.Scoring;
using static Timetabling.Model.Phrases;

namespace Timetabling.Cli.Output;

/// <summary>Problems and timetables in words, for people.</summary>
internal static class Summary
{
    private const int MostBreachesShown = 20;

    public static string Of(Problem problem) => List(
    [
        Count(problem.Events.Length, problem.EventNoun),
        Count(problem.Students.Length, "student"),
        Count(problem.Periods.Length, "period"),
        .. problem.Rooms.IsEmpty ? [] : new[] { Count(problem.Rooms.Length, "room") },
    ]);

    public static void PrintByPeriod(Terminal terminal, Problem problem, Timetable timetable)
    {
        string Name(int e, Placement at) => problem.Events[e].Id
            + (at.Rooms.IsEmpty ? "" : $" ({string.Join(" + ", at.Rooms.Select(seating => problem.Rooms[seating.Room].Id))})");

        foreach (var period in timetable.Placed.GroupBy(placed => placed.At.Period).OrderBy(period => period.Key))
        {
            terminal.Print($"{problem.PeriodName(period.Key)}: {string.Join(", ", period.Select(p => Name(p.Event, p.At)))}");
        }

        terminal.Print();
    }

    public static void PrintScore(Terminal terminal, Problem problem, Timetable timetable, Score score)
    {
        var events = Count(problem.Events.Length, problem.EventNoun);
        terminal.Print(score.Feasible
            ? $"Complete: {events} placed, and no hard rule broken."
            : $"Not usable as it is: {score.Unplaced:N0} of {events} unplaced, and {Count(score.Hard, "hard rule")} broken.");
        if (score.Unplaced > 0)
        {
            terminal.Print($"  Unplaced: {problem.NameEvents([.. timetable.Unplaced])}");
        }

        foreach (var breach in Scorer.Violations(problem, timetable).Where(v => v.IsHard).Take((int)Math.Min(score.Hard, MostBreachesShown)))
        {
            terminal.Print($"  {breach.Describe(problem, timetable)}");
        }

        if (score.Hard > MostBreachesShown)
        {
            terminal.Print($"  ... and {score.Hard - MostBreachesShown:N0} more. To see them all, use timetable check --explain.");
        }

        var each = problem.Students.IsEmpty ? "" : $" ({(double)score.Soft / problem.Students.Length:F4} per student)";
        terminal.Print($"Soft cost: {score.Soft:N0}{each}");
        terminal.PrintTable(
            [.. score.Parts.Select(part => new[] { part.Rule.Name, part.Rule.Fault, Count(part.Breaches, "time"), $"{part.Cost:N0}" })],
            textColumns: 2);
    }
}
