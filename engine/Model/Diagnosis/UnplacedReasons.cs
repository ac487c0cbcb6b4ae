using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Why each unplaced event of a timetable is unplaced.</summary>
internal sealed class UnplacedReasons(Survey survey, Timetable timetable)
{
    private readonly Problem problem = survey.Problem;

    private readonly ILookup<int, Finding> findings = survey
        .Findings.Where(finding => finding.IsBlocking)
        .SelectMany(finding => finding.Events, (finding, e) => (finding, e))
        .ToLookup(x => x.e, x => x.finding);

    private readonly ILookup<int, PairRule> pairRules = survey
        .Problem.Rules.OfType<PairRule>()
        .Where(rule => rule.IsHard)
        .SelectMany(rule => new[] { rule.First, rule.Second }, (rule, e) => (rule, e))
        .ToLookup(x => x.e, x => x.rule);

    private readonly ILookup<int, IGrouping<(int Period, int Room), (int Event, int Students)>> bookings = survey
        .Problem.Bookings(timetable)
        .ToLookup(booking => booking.Key.Room);

    private readonly ILookup<int, int> taught = timetable
        .Placed.SelectMany(placed => placed.At.Teachers, (placed, teacher) => (placed.Event, teacher))
        .ToLookup(x => x.teacher, x => x.Event);

    private readonly RoomSharing sharing = new(survey.Problem);

    private readonly Lazy<int[][]> byStudent = new(survey.Problem.EventsByStudent);

    /// <summary>The proof that it must be, if there is one, and otherwise what stands in its way in each period.</summary>
    public string Of(int e)
    {
        if (findings[e].FirstOrDefault() is { } finding)
        {
            return finding.ToString();
        }

        var obstacles = new List<(string Kind, string Culprit)>();
        foreach (var period in survey.Openings.Periods[e])
        {
            if (Obstacle(e, period) is not { } obstacle)
            {
                return $"It could be held in {problem.PeriodName(period)}. Place it there, or solve for longer.";
            }

            obstacles.Add(obstacle);
        }

        var kinds = obstacles
            .GroupBy(obstacle => obstacle.Kind, obstacle => obstacle.Culprit)
            .Select(kind => $"in {kind.Count()} {kind.Key}{List(kind.Distinct(), most: 4)}");
        return $"Of the {Count(obstacles.Count, "period")} open to it, {string.Join("; ", kinds)}. "
            + "Solve for longer, add a period or a room, or relax a rule.";
    }

    /// <summary>What keeps an unplaced event out of one period; null if nothing is found.</summary>
    public string? In(int e, int period) =>
        !problem.FitsAt(e, period)
            ? (problem is ExamProblem ? "The period is too short." : "It would run into a break, or past the day's end.")
        : !survey.Openings.PeriodsBarRooms(e).Contains(period) ? $"Its rules keep it out{Sources.Of(survey.Openings.RulesOn(e))}."
        : !survey.Openings.IsStaffed(e, period) ? "Its teachers are unavailable."
        : !survey.Openings.Periods[e].Contains(period) ? "No room that suits it is open."
        : Obstacle(e, period) is var (kind, culprit) ? $"{char.ToUpperInvariant(kind[0])}{kind[1..]}{culprit}."
        : null;

    private (string Kind, string Culprit)? Obstacle(int e, int period) =>
        Clash(e, period) ?? BrokenRule(e, period) ?? Overload(e, period) ?? NoSeats(e, period) ?? NoTeacher(e, period);

    private bool WouldMeet(int e, int period, int other) =>
        timetable[other] is { } at
        && problem.ExtentOf(e, period).Overlaps(problem.ExtentOf(other, at.Period))
        && problem.WeeksOf(e).Meets(problem.WeeksOf(other));

    private (string, string)? Clash(int e, int period)
    {
        foreach (var (other, shared) in survey.Clashes[e].Where(edge => WouldMeet(e, period, edge.Event)))
        {
            var who = shared <= 1 ? survey.Clashes.Cause([e, other]) : Count(shared, "student");
            return ("it clashes with ", $"{problem.Events[other].Id} ({who})");
        }

        return null;
    }

    private (string, string)? BrokenRule(int e, int period)
    {
        Extent? ExtentOf(int own) =>
            own == e ? problem.ExtentOf(e, period)
            : timetable[own] is { } at ? problem.ExtentOf(own, at.Period)
            : null;

        var broken = pairRules[e]
            .FirstOrDefault(rule =>
                ExtentOf(rule.First) is { } a && ExtentOf(rule.Second) is { } b && !rule.Holds(problem, a, b)
            );
        return broken is null ? null : ("it would break ", broken.Describe(problem));
    }

    private (string, string)? Overload(int e, int period)
    {
        bool Exceeds(LoadLimit limit, int student)
        {
            int[] days =
            [
                .. survey
                    .Sittings.OneOfEach(byStudent.Value[student])
                    .Select(own => own == e ? period : timetable[own]?.Period)
                    .OfType<int>()
                    .Select(p => problem.Periods[p].Day)
                    .Order(),
            ];
            return days.Zip(days.Skip(limit.Most)).Any(run => run.Second - run.First < limit.Days);
        }

        return (
            from limit in problem.Rules.OfType<LoadLimit>()
            where limit.IsHard
            from student in problem.Events[e].Students
            where (limit.Students.IsEmpty || limit.Students.Contains(student)) && Exceeds(limit, student)
            select ((string, string)?)("it would overload ", problem.NameStudents(student) + Sources.Of([limit]))
        ).FirstOrDefault();
    }

    private (string, string)? NoSeats(int e, int period)
    {

        var spare =
            from room in survey.Openings.Rooms[e]
            let users = bookings[room].Where(booking => booking.Any(user => WouldMeet(e, period, user.Event))).ToList()
            where
                !problem.Covered(e, period).Any(covered => survey.Openings.IsClosed(covered, room))
                && users.All(booking => booking.Key.Period == period && booking.All(user => sharing.MayShare(e, user.Event)))
            select (long)problem.Rooms[room].Seats - users.Sum(booking => booking.Sum(user => user.Students));
        var best = spare.OrderDescending().Take(problem.Events[e].MostRooms).ToList();
        var fits = best.Count > 0 && (!problem.SharesRooms || best.Sum() >= problem.Events[e].Size);
        return problem.Rooms.IsEmpty || fits ? null : ("the rooms that suit it are taken", Sources.Of(sharing.RulesOn(e)));
    }

    private (string, string)? NoTeacher(int e, int period)
    {
        bool IsFree(int teacher) =>
            !problem.Covered(e, period).Any(covered => survey.Openings.IsAway(covered, teacher))
            && !taught[teacher].Any(other => WouldMeet(e, period, other));

        return problem.Events[e] is CourseEvent own && own.Teachers.Count(IsFree) < own.TeachersNeeded
            ? ("too few are free of its teachers ", problem.NameTeachers(own.Teachers))
            : null;
    }
}
