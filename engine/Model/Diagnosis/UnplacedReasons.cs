using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring.Exams;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Why each unplaced event of a timetable is unplaced, and why anyone has no place in a course's sections.</summary>
internal sealed class UnplacedReasons(Survey survey, Timetable timetable)
{
    // How many culprits are named for one reason, to keep the explanation to a line or two.
    private const int MostCulprits = 4;

    // Students stay in their sections while a place is sought for an event.
    private readonly Problem problem = survey.Problem.AsSectioned(timetable);

    private readonly ILookup<int, Finding> findings = survey
        .Findings.Where(finding => finding.LeftOut > 0)
        .SelectMany(finding => finding.Events, (finding, e) => (finding, e))
        .ToLookup(x => x.e, x => x.finding);

    private readonly List<ObstacleFinder> statedRules =
    [
        .. RuleKinds
            .UsedIn(survey.Problem)
            .Select(kind => kind.ObstaclesIn(survey.Problem, timetable))
            .Prepend(survey.Problem is ExamProblem session ? ExamClash.ObstaclesIn(session, timetable) : null)
            .OfType<ObstacleFinder>(),
    ];

    private readonly ILookup<int, int> eventsOfTeacher = timetable.EventsByTeacher();

    private readonly EventTime?[] times =
    [
        .. timetable.Placements.Select((at, e) => at is null ? (EventTime?)null : survey.Problem.TimeOf(e, at.Period)),
    ];

    private Clashes Clashes =>
        field ??= ReferenceEquals(problem, survey.Problem) ? survey.Clashes : new Clashes(problem, survey.Sittings);

    private RoomObstacles Rooms => field ??= new RoomObstacles(survey, problem, timetable, WouldMeet);

    private ExamRoomObstacles ExamRooms => field ??= new ExamRoomObstacles(survey, timetable);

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
        if (!problem.IsOffered(e, period))
        {
            return "That is not one of its times.";
        }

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

    private Obstacle? FirstObstacle(int e, int period)
    {
        var time = problem.TimeOf(e, period);
        return Clash(e, time)
            ?? BrokenRule(e, period)
            ?? (problem is ExamProblem ? ExamRooms.In(e, period) : Rooms.In(e, period, time))
            ?? NoTeacher(e, period, time);
    }

    private bool WouldMeet(EventTime time, int other) => times[other] is { } held && held.Overlaps(time);

    private Obstacle? Clash(int e, EventTime time)
    {
        foreach (var (other, shared) in Clashes[e])
        {
            if (WouldMeet(time, other))
            {
                var who = shared <= 1 ? Clashes.Cause([e, other]) : Count(shared, "student");
                return new Obstacle("it clashes with ", $"{problem.Events[other].Id} ({who})");
            }
        }

        return null;
    }

    private Obstacle? BrokenRule(int e, int period) =>
        statedRules.Select(find => find(e, period)).FirstOrDefault(obstacle => obstacle is not null);

    private Obstacle? NoTeacher(int e, int period, EventTime time)
    {
        bool IsFree(int teacher) =>
            !problem.Covered(e, period).Any(covered => survey.Openings.IsAway(covered, teacher))
            && !eventsOfTeacher[teacher].Any(other => WouldMeet(time, other));

        var candidates = problem.Events[e].PossibleTeachers;
        return candidates.Count(IsFree) < problem.Events[e].TeacherCount
            ? new Obstacle("too few are free of its teachers ", problem.NameTeachers(candidates))
            : null;
    }
}
