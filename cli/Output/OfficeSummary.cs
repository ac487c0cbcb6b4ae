using System.Text.Json.Nodes;
using Timetabling.Model;
using Timetabling.Model.Office;
using static Timetabling.Model.Phrases;

namespace Timetabling.Cli.Output;

/// <summary>
/// An exam timetable's measures, papers in turn, shortages, and changes of seat and duty: in words and as JSON.
/// </summary>
internal static class OfficeSummary
{
    public static void Print(Terminal terminal, OfficeMeasures measures)
    {
        var problem = measures.Problem;
        terminal.Print("In practice:");
        terminal.PrintTable([.. measures.All.Select(measure => new[] { measure.Label, $"{measure.Value:N0}" })], textColumns: 1);
        var turns = measures.Plan.Turns;
        if (turns.Count > 0)
        {
            terminal.Print("Papers sat in turn:");
            var lines =
                from turn in turns
                let date = DateOnly.FromDayNumber(turn.Papers[0].Time.Day)
                select $"{problem.Students[turn.Student]}: {problem.NamePapers(turn)}, {date:ddd yyyy-MM-dd}";
            Summary.PrintSome(terminal, lines, turns.Count, "timetable export --list clashes");
        }
    }

    public static void PrintShortages(Terminal terminal, OfficeMeasures measures)
    {
        var problem = measures.Problem;
        if (!measures.Shortages.IsEmpty)
        {
            terminal.Print($"Too few invigilators in {Count(measures.Shortages.Length, "period")}. {Shortage.Remedy}");
            Summary.PrintSome(
                terminal,
                measures.Shortages.Select(one => one.Describe(problem)),
                measures.Shortages.Length,
                "--json"
            );
        }
    }

    public static void PrintChanges(Terminal terminal, Problem problem, OfficeChanges changes)
    {
        if (!changes.Seats.IsEmpty)
        {
            terminal.Print($"{Count(changes.Seats.Length, "seat")} changed:");
            var lines = changes.Seats.Select(change =>
                $"{problem.Students[change.After.Student]} in {problem.Events[change.After.Exam].Id}: "
                + $"{problem.NameSeat(change.Before)} -> {problem.NameSeat(change.After)}"
            );
            Summary.PrintSome(terminal, lines, changes.Seats.Length, "--json");
        }

        if (!changes.Duties.IsEmpty)
        {
            terminal.Print($"{Count(changes.Duties.Length, "change")} to invigilators' duties:");
            Summary.PrintSome(
                terminal,
                changes.Duties.Select(((ExamProblem)problem).NameChange),
                changes.Duties.Length,
                "--json"
            );
        }
    }

    public static JsonObject JsonOf(OfficeMeasures measures)
    {
        var problem = measures.Problem;
        return new()
        {
            ["measures"] = new JsonObject(measures.All.Select(one => KeyValuePair.Create(one.Name, (JsonNode?)one.Value))),
            ["clash_candidates"] = Json.ArrayOf(measures.Plan.Turns, turn => new JsonObject
            {
                ["student"] = problem.Students[turn.Student],
                ["exams"] = Json.ArrayOf(turn.Papers, paper => problem.Exams[paper.Exam].Id),
            }),
            ["shortages"] = Json.ArrayOf(measures.Shortages, shortage => new JsonObject
            {
                ["period"] = problem.PeriodName(shortage.Period),
                ["needed"] = shortage.Needed,
                ["missing"] = shortage.Missing,
                ["rooms"] = Json.ArrayOf(shortage.Rooms, room => problem.Rooms[room].Id),
            }),
        };
    }

    public static JsonObject JsonOf(ExamProblem problem, OfficeChanges changes) =>
        new()
        {
            ["seat_changes"] = Json.ArrayOf(changes.Seats, change => new JsonObject
            {
                ["student"] = problem.Students[change.After.Student],
                ["event"] = problem.Exams[change.After.Exam].Id,
                ["before"] = problem.NameSeat(change.Before),
                ["after"] = problem.NameSeat(change.After),
            }),
            ["duty_changes"] = Json.ArrayOf(changes.Duties, change => new JsonObject
            {
                ["invigilator"] = problem.Invigilators[change.Duty.Invigilator].Id,
                ["kind"] = change.IsAdded ? "added" : "removed",
                ["duty"] = problem.NameDuty(change.Duty),
            }),
        };
}
