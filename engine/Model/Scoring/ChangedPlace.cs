using Timetabling.Model.Office;
using Timetabling.Model.Sections;

namespace Timetabling.Model.Scoring;

/// <summary>
/// When a published timetable is mended, each event pays for leaving its period, or less for other changes. Each person pays for
/// leaving a section, or their room in an exam that keeps its period.
/// </summary>
internal static class ChangedPlace
{
    private static readonly Rule Rule = new("changes", "Moved from its published place");

    public static Check Apply(Problem problem, Timetable timetable) =>
        Check.Soft(
            Rule,
            problem.Published?.ChangeCost,
            _ =>
                OfEvents(problem.Published!, timetable)
                    .Concat(OfStudents(problem, problem.Published!, timetable))
                    .Concat(problem is ExamProblem session ? OfCandidates(session, problem.Published!, timetable) : [])
        );

    private static IEnumerable<Violation> OfStudents(Problem problem, Published published, Timetable timetable) =>
        from change in SectionChanges.Between(problem, published.Timetable, timetable)
        let cost = (long)change.People * published.PersonChangeCost
        select Violation.Soft(Rule, cost, change.Left) with { Student = change.Student };

    private static IEnumerable<Violation> OfCandidates(ExamProblem problem, Published published, Timetable timetable) =>
        from old in published.Timetable.Placed
        let now = timetable[old.Event]
        where now?.Period == old.At.Period && !old.At.Seats.IsEmpty
        from held in HeadCounts.Held(problem.Exams[old.Event], old.At)
        let places = now.RoomsOf(held.Party).Where(seating => seating.Room == held.Room).Sum(seating => seating.Students)
        where places < held.Students
        select Violation.Soft(Rule, (long)(held.Students - places) * published.PersonChangeCost, old.Event) with
        {
            Room = held.Room,
        };

    private static IEnumerable<Violation> OfEvents(Published published, Timetable timetable) =>
        from old in published.Timetable.Placed
        let now = timetable[old.Event]
        where now is not null
        select Violation.Soft(Rule, CostOf(old.At, now, published), old.Event);

    /// <summary>Each party of an exam pays for other rooms.</summary>
    private static long CostOf(Placement before, Placement after, Published published)
    {
        if (before.Period != after.Period)
        {
            return published.ChangeCost;
        }

        var differing = before.Rooms.Select(seating => (seating.Party, seating.Room)).ToHashSet();
        differing.SymmetricExceptWith(after.Rooms.Select(seating => (seating.Party, seating.Room)));
        var newRooms = differing.DistinctBy(seating => seating.Party).Count();
        var newTeachers = after.Teachers.Except(before.Teachers).Count();
        return (long)(newRooms + newTeachers) * published.RoomChangeCost;
    }
}
