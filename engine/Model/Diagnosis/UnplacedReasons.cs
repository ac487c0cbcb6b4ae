using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Why each unplaced event of a timetable is unplaced.</summary>
internal sealed class UnplacedReasons(Survey survey, Timetable timetable)
{
    // How many culprits are named for one reason, to keep the explanation to a line or two.
    private const int MostCulprits = 4;

    private readonly Problem problem = survey.Problem;

    private readonly ILookup<int, Finding> findings = survey
        .Findings.Where(finding => finding.IsBlocking)
        .SelectMany(finding => finding.Events, (finding, e) => (finding, e))
        .ToLookup(x => x.e, x => x.finding);

    private readonly List<ObstacleFinder> statedRules =
    [
        .. RuleKinds
            .For(survey.Problem.Type)
            .Select(kind => kind.ObstaclesIn(survey.Problem, timetable))
            .OfType<ObstacleFinder>(),
    ];

    private readonly ILookup<int, IGrouping<(int Period, int Room), (int Event, int Students)>> bookingsOfRoom = survey
        .Problem.Bookings(timetable)
        .ToLookup(booking => booking.Key.Room);

    private readonly ILookup<int, int> eventsOfTeacher = timetable.EventsByTeacher();
    private readonly RoomSharing sharing = new(survey.Problem);

    /// <summary>
    /// The proof that an event must be unplaced, if there is one. Otherwise what stands in its way, such as "Of the 3 periods
    /// open to it, in 2 it clashes with B (4 students); in 1 it would break A before C."
    /// </summary>
    public string Of(int e)
    {
        if (findings[e].FirstOrDefault() is { } finding)
        {
            return finding.ToString();
        }

        var obstacles = new List<Obstacle>();
        foreach (var period in survey.Openings.Periods[e])
        {
            if (FirstObstacle(e, period) is not { } obstacle)
            {
                return $"It could be held in {problem.PeriodName(period)}. Place it there, or solve for longer.";
            }

            obstacles.Add(obstacle);
        }

        var reasons = obstacles
            .GroupBy(obstacle => obstacle.Reason, obstacle => obstacle.Culprit)
            .Select(reason => $"in {reason.Count()} {reason.Key}{List(reason.Distinct(), MostCulprits)}");
        return $"Of the {Count(obstacles.Count, "period")} open to it, {string.Join("; ", reasons)}. "
            + "Solve for longer, add a period or a room, or relax a rule.";
    }

    /// <summary>What keeps an unplaced event out of one period; null if nothing is found.</summary>
    public string? In(int e, int period)
    {
        var openings = survey.Openings;
        if (!problem.FitsAt(e, period))
        {
            return problem.RepeatsWeekly ? "It would run into a break, or past the day's end." : "The period is too short.";
        }

        bool Forbids(ProblemRule rule) => rule.Kind is StartKind kind && !kind.Allows(rule, period, problem.LengthOf(e));

        var against = openings.RulesOn(e).Where(Forbids).ToList();
        if (against.Count > 0)
        {
            return $"Its rules keep it out{Cite(against)}.";
        }

        if (!openings.IsStaffed(e, period))
        {
            return "Its teachers are unavailable.";
        }

        if (!openings.Periods[e].Contains(period))
        {
            return "No room that suits it is open.";
        }

        return FirstObstacle(e, period) is var (reason, culprit)
            ? $"{char.ToUpperInvariant(reason[0])}{reason[1..]}{culprit}."
            : null;
    }

    private Obstacle? FirstObstacle(int e, int period) =>
        Clash(e, period) ?? BrokenRule(e, period) ?? NoSeats(e, period) ?? NoTeacher(e, period);

    private bool WouldMeet(int e, int period, int other) =>
        timetable[other] is { } at
        && problem.ExtentOf(e, period).Overlaps(problem.ExtentOf(other, at.Period))
        && problem.ShareAWeek(e, other);

    private Obstacle? Clash(int e, int period)
    {
        foreach (var (other, shared) in survey.Clashes[e])
        {
            if (WouldMeet(e, period, other))
            {
                var who = shared <= 1 ? survey.Clashes.Cause([e, other]) : Count(shared, "student");
                return new Obstacle("it clashes with ", $"{problem.Events[other].Id} ({who})");
            }
        }

        return null;
    }

    private Obstacle? BrokenRule(int e, int period) =>
        statedRules.Select(find => find(e, period)).FirstOrDefault(obstacle => obstacle is not null);

    private Obstacle? NoSeats(int e, int period)
    {
        if (problem.Rooms.IsEmpty)
        {
            return null;
        }

        // A room can be shared only with events that start in the same period, and that no own-room rule keeps apart from it.
        var spareSeats =
            from room in survey.Openings.Rooms[e]
            let bookings = bookingsOfRoom[room].Where(booking => booking.Any(user => WouldMeet(e, period, user.Event))).ToList()
            where !problem.Covered(e, period).Any(covered => survey.Openings.IsClosed(covered, room))
            where bookings.All(booking => booking.Key.Period == period && booking.All(user => sharing.MayShare(e, user.Event)))
            select (long)problem.Rooms[room].Seats - bookings.Sum(booking => booking.Sum(user => user.Students));
        var best = spareSeats.OrderDescending().Take(problem.Events[e].MostRooms).ToList();

        // Where rooms are not shared, any that is open to the event and free will do.
        var fits = best.Count > 0 && (!problem.SharesRooms || best.Sum() >= problem.Events[e].Size);
        return fits ? null : new Obstacle("the rooms that suit it are taken", Cite(sharing.RulesOn(e)));
    }

    private Obstacle? NoTeacher(int e, int period)
    {
        bool IsFree(int teacher) =>
            !problem.Covered(e, period).Any(covered => survey.Openings.IsAway(covered, teacher))
            && !eventsOfTeacher[teacher].Any(other => WouldMeet(e, period, other));

        var candidates = problem.Events[e].PossibleTeachers;
        return candidates.Count(IsFree) < problem.Events[e].TeacherCount
            ? new Obstacle("too few are free of its teachers ", problem.NameTeachers(candidates))
            : null;
    }
}
