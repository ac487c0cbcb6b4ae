using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;

namespace Timetabling.Contracts.Mapping;

/// <summary>Timetables, and what the scorer says of them.</summary>
public static class TimetableMessages
{
    /// <summary>Its placements. <see cref="SectioningMessages"/> has who attends which section.</summary>
    public static IEnumerable<V1.Placement> ToMessages(this Timetable timetable, Problem problem) =>
        timetable.Placed.Select(placed => placed.At.ToMessage(problem, placed.Event));

    public static V1.Placement ToMessage(this Placement at, Problem problem, int e) =>
        new()
        {
            Event = problem.Events[e].Id,
            Period = at.Period,
            Rooms = { SeatingMessages.Of(at, problem, e) },
            Teachers = { at.Teachers.Select(teacher => problem.AllTeachers[teacher].Id) },
            PeriodName = problem.PeriodName(at.Period),
        };

    /// <param name="path">Where the list is, for errors.</param>
    /// <exception cref="FieldException">A placement names something that the problem does not have.</exception>
    public static Timetable ToModel(this IReadOnlyList<V1.Placement> messages, Problem problem, string path = "placements")
    {
        var events = Ids.OfEvents(problem);
        var seatings = new SeatingMessages(problem);
        var teachers = Ids.OfTeachers(problem);
        var placements = new Placement?[problem.Events.Length];
        foreach (var (i, message) in messages.Index())
        {
            var at = new Field(path)[i];
            var e = events.Find(message.Event, at["event"]);
            var placed = problem.Events[e];
            var (rooms, seats) = seatings.Read(message.Rooms, e, at["rooms"]);
            var staff = message.Teachers.Count == 0 ? placed.FixedTeachers : teachers.FindAll(message.Teachers, at["teachers"]);
            if (placements[e] is not null)
            {
                throw at["event"].Fault($"{Phrases.Quote(placed.Id)} is placed twice. Keep one placement.");
            }

            var period = at["period"].Optional(message.HasPeriod, message.Period, problem.Periods.Length - 1)
                ?? throw at["period"].Fault("it is missing. Give its position, from 0.");
            placements[e] = new Placement(period, rooms) { Teachers = [.. staff.Order()], Seats = seats };
        }

        return new Timetable([.. placements]);
    }

    /// <summary>Its placements, its sectioning and its duties.</summary>
    public static Timetable ToTimetable(this V1.Solution solution, Problem problem) =>
        solution.Placements.ToModel(problem).With(solution.Sectioning, problem).With(solution.Duties, problem);

    /// <summary>
    /// As <see cref="ToTimetable"/>. An exam timetable that release 1.0.0 stored has no seats, and is given them.
    /// </summary>
    internal static Timetable ToStoredTimetable(this V1.Solution solution, Problem problem)
    {
        var timetable = solution.ToTimetable(problem);
        return problem is ExamProblem { NeedsRooms: true } session && !timetable.HasSeats && timetable.Duties.IsEmpty
            ? ExamOffice.SettleAsFirstReleased(session, timetable)
            : timetable;
    }

    /// <summary>
    /// As <see cref="SolutionOf"/>, once an exam timetable's seats and duties are settled, and with its measures.
    /// </summary>
    internal static V1.Solution SettledSolutionOf(Survey survey, Timetable timetable, Score score)
    {
        var settled = ExamOffice.Settle(survey.Problem, timetable);
        var rescored = ExamOffice.Rescored(survey.Problem, settled, score);
        return SolutionOf(survey, settled, rescored).WithMeasures(survey.Problem, settled);
    }

    /// <summary>A timetable with its score, and the reason for each event and student that it leaves out.</summary>
    internal static V1.Solution SolutionOf(Survey survey, Timetable timetable, Score score)
    {
        var reasons = new Lazy<UnplacedReasons>(() => new UnplacedReasons(survey, timetable));
        return new V1.Solution
        {
            Placements = { timetable.ToMessages(survey.Problem) },
            Sectioning = { timetable.Sectioning.ToMessages(survey.Problem) },
            Duties = { timetable.Duties.ToMessages(survey.Problem) },
            Unsectioned = { SectioningMessages.UnsectionedIn(survey, timetable) },
            Score = new V1.Score
            {
                Feasible = score.Feasible,
                Unplaced = score.Unplaced,
                Unsectioned = score.Unsectioned,
                Hard = score.Hard,
                Soft = score.Soft,
                Parts =
                {
                    score.Parts.Select(part => new V1.ScorePart
                    {
                        Rule = part.Rule.Name,
                        Fault = part.Rule.Fault,
                        Cost = part.Cost,
                        Breaches = part.Breaches,
                    }),
                },
            },
            Unplaced =
            {
                timetable.Unplaced.Select(e => new V1.Unplaced
                {
                    Event = survey.Problem.Events[e].Id,
                    Reason = reasons.Value.Of(e),
                }),
            },
        };
    }

    internal static string ReasonFor(this V1.Solution solution, Event unplaced) =>
        solution.Unplaced.First(entry => entry.Event == unplaced.Id).Reason;

    internal static V1.Breach ToMessage(this Violation breach, Problem problem, Timetable timetable) =>
        new()
        {
            Rule = breach.Rule.Name,
            Hard = breach.IsHard,
            Cost = breach.Cost ?? 0,
            Events = { breach.Events.Select(e => problem.Events[e].Id) },
            Student = breach.Student is { } student ? problem.Students[student] : "",
            Room = breach.Room is { } room ? problem.Rooms[room].Id : "",
            Teacher = breach.Teacher is { } teacher ? problem.NameTeachers([teacher]) : "",
            Course = breach.Course is { } course ? problem.AllCourses[course].Id : "",
            Description = breach.Describe(problem, timetable),
        };

    internal static V1.Change ToMessage(this Change change, Problem problem) =>
        new()
        {
            Event = problem.Events[change.Event].Id,
            Kind = Enum.Parse<V1.Change.Types.Kind>(change.Kind.ToString()),
            Before = change.Before?.ToMessage(problem, change.Event),
            After = change.After?.ToMessage(problem, change.Event),
        };
}
