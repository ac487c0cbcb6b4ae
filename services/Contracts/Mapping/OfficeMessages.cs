using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Contracts.Mapping;

/// <summary>An exam timetable's duties, measures and changes of seat, as messages and back.</summary>
internal static class OfficeMessages
{
    public static IEnumerable<V1.Duty> ToMessages(this ImmutableArray<Duty> duties, Problem problem) =>
        duties.Select(duty => duty.ToMessage((ExamProblem)problem));

    /// <summary>A timetable with the duties that some messages give.</summary>
    /// <param name="path">Where the list is, for errors.</param>
    /// <param name="isOutOfDate">
    /// Whether a duty of someone who is no longer an invigilator is left out, rather than an error.
    /// </param>
    public static Timetable With(
        this Timetable timetable,
        IReadOnlyList<V1.Duty> duties,
        Problem problem,
        string path = "duties",
        bool isOutOfDate = false
    )
    {
        if (duties.Count == 0)
        {
            return timetable;
        }

        var invigilators = new Ids("invigilator", (problem as ExamProblem)?.Invigilators.Select(one => one.Id) ?? []);
        var rooms = Ids.OfRooms(problem);
        Duty? Read(V1.Duty message, Field at) =>
            isOutOfDate && invigilators[message.Invigilator] is null
                ? null
                : new Duty(
                    invigilators.Find(message.Invigilator, at["invigilator"]),
                    at["period"].Optional(message.HasPeriod, message.Period, problem.Periods.Length - 1)
                        ?? throw at["period"].Fault("it is missing. Give its position, from 0."),
                    message.Room == "" && problem.Rooms.IsEmpty ? null : rooms.Find(message.Room, at["room"])
                );

        return timetable with { Duties = [.. new Field(path).Each(duties, Limits.Rules, Read).OfType<Duty>().Distinct()] };
    }

    /// <summary>Adds the measures and shortages of an exam timetable, as it would be written.</summary>
    public static V1.Solution WithMeasures(this V1.Solution solution, Problem problem, Timetable timetable)
    {
        if (OfficeMeasures.Of(problem, timetable) is not { } measures)
        {
            return solution;
        }

        solution.Measures.Add(
            measures.All.Select(one => new V1.Measure { Key = one.Name, Label = one.Label, Value = one.Value })
        );
        solution.Shortages.Add(
            measures.Shortages.Select(shortage => new V1.Shortage
            {
                Period = shortage.Period,
                Needed = shortage.Needed,
                Missing = shortage.Missing,
                Rooms = { shortage.Rooms.Select(room => problem.Rooms[room].Id) },
                Description = shortage.Describe((ExamProblem)problem),
            })
        );
        return solution;
    }

    public static V1.Paper ToMessage(this Paper paper, Problem problem) =>
        new()
        {
            Student = problem.Students[paper.Student],
            Exam = problem.Events[paper.Exam].Id,
            Room = paper.Room is { } room ? problem.Rooms[room].Id : "",
            Seat = paper.Number,
            Start = OfficeWording.Clock(paper.Time.From),
            End = OfficeWording.Clock(paper.Time.To),
        };

    public static V1.OfficeChanges ToMessage(this OfficeChanges changes, ExamProblem problem) =>
        new()
        {
            Seats =
            {
                changes.Seats.Select(change => new V1.SeatChange
                {
                    Before = change.Before.ToMessage(problem),
                    After = change.After.ToMessage(problem),
                }),
            },
            AddedDuties = { changes.Duties.Where(change => change.IsAdded).Select(change => change.Duty.ToMessage(problem)) },
            RemovedDuties = { changes.Duties.Where(change => !change.IsAdded).Select(change => change.Duty.ToMessage(problem)) },
        };

    private static V1.Duty ToMessage(this Duty duty, ExamProblem problem) =>
        new()
        {
            Invigilator = problem.Invigilators[duty.Invigilator].Id,
            Period = duty.Period,
            Room = duty.Room is { } room ? problem.Rooms[room].Id : "",
        };
}
