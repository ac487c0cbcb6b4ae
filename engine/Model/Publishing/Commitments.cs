using System.Runtime.InteropServices;
using Timetabling.Model.Rules;

namespace Timetabling.Model.Publishing;

internal enum Holder
{
    Room,
    Teacher,
    Student,
}

/// <summary>An event that needs a room, a teacher or a student who is already taken.</summary>
/// <param name="Owner">Whose timetable has taken them.</param>
internal sealed record DoubleClaim(int Event, Holder Holder, string Id, string Owner);

/// <summary>
/// When rooms, teachers and students are taken by published timetables. Across problems they are known by id, whatever
/// its case.
/// </summary>
internal sealed class Commitments
{
    private const string Source = "taken by a published timetable";

    private readonly Dictionary<Party, HashSet<(Occasion When, string Owner)>> taken = [];

    /// <summary>Whether a problem's periods are real times, as they must be to be compared with another's.</summary>
    public static bool CanHave(Problem problem) => problem.HasRealTimes;

    public void Add(string owner, Problem problem, Timetable timetable, Term? term)
    {
        foreach (var (_, party, when) in Claims(problem, timetable, term))
        {
            taken.TryAdd(party.Key, []);
            taken[party.Key].UnionWith(when.Select(meeting => (meeting, owner)));
        }
    }

    public IEnumerable<DoubleClaim> ClashesWith(Problem problem, Timetable timetable, Term? term) =>
        from claim in Claims(problem, timetable, term)
        from owner in Of(claim.Party).Where(use => claim.When.Any(use.When.Meets)).Select(use => use.Owner).Distinct()
        select new DoubleClaim(claim.Event, claim.Party.Holder, claim.Party.Id, owner);

    /// <summary>
    /// Hard rules that keep a problem's events clear of all this. A rule has no weeks, so a room or a teacher who is taken
    /// in any week that the problem uses is closed in all of them. Nor is it known who will attend a section, so that keeps
    /// clear of all its course's students.
    /// </summary>
    public IEnumerable<ProblemRule> RulesFor(Problem problem, Term? term)
    {
        var meetings = new Dictionary<(int Period, Weeks), Occasion[]>();
        Occasion[] MeetingsOf(int period, Weeks weeks) =>
            CollectionsMarshal.GetValueRefOrAddDefault(meetings, (period, weeks), out _) ??=
                Occasion.Of(problem, period, period, weeks, term);

        ImmutableArray<int> Closed(IEnumerable<Party> parties, Weeks weeks, IEnumerable<int> among)
        {
            var busy = parties.SelectMany(Of).Select(use => use.When).Distinct().ToList();
            bool IsBusy(Occasion meeting) => busy.Exists(meeting.Meets);
            return busy.Count == 0 ? [] : [.. among.Where(period => MeetingsOf(period, weeks).Any(IsBusy))];
        }

        var all = Enumerable.Range(0, problem.Periods.Length);
        IEnumerable<int> MayAttend(Event held) =>
            held is CourseEvent { IsSection: true, Course: { } course }
                ? problem.AllCourses[course].Students.Concat(held.Students)
                : held.Students;

        var anyWeek = new Weeks(problem.Events.Select((_, e) => problem.WeeksOf(e).Bits).Aggregate(0UL, (all, one) => all | one));
        var rooms = problem.Rooms.Select((room, r) => new UnavailableRoom(r, Closed([new(Holder.Room, room.Id)], anyWeek, all)));
        var teachers = problem.AllTeachers.Select(
            (teacher, t) => new UnavailableTeacher(t, Closed([new(Holder.Teacher, teacher.Id)], anyWeek, all))
        );
        var partiesOf = PartiesOfStudents(problem);
        var events = problem.Events.Select(
            (held, e) =>
                new UnavailablePeriods([e], Closed(partiesOf(MayAttend(held)), problem.WeeksOf(e), problem.PossibleStarts(e)))
        );
        return rooms
            .Where(rule => !rule.Periods.IsEmpty)
            .Concat<ProblemRule>(teachers.Where(rule => !rule.Periods.IsEmpty))
            .Concat(events.Where(rule => !rule.Periods.IsEmpty))
            .Select(rule => rule with { Source = Source });
    }

    /// <summary>Some students and groups, and the larger groups that those are parts of.</summary>
    private static Func<IEnumerable<int>, IEnumerable<Party>> PartiesOfStudents(Problem problem)
    {
        var cohorts = problem.AllCohorts
            .SelectMany(cohort => cohort.Value, (cohort, student) => (cohort.Key, student))
            .ToLookup(part => part.student, part => new Party(Holder.Student, part.Key, IsInPart: true));
        return students =>
            students.SelectMany(student => cohorts[student].Prepend(new(Holder.Student, problem.Students[student]))).Distinct();
    }

    /// <summary>A divided group is claimed whole by each of its sections, since nothing says who is in which part.</summary>
    private static IEnumerable<(int Event, Party Party, Occasion[] When)> Claims(Problem problem, Timetable timetable, Term? term)
    {
        var partiesOf = PartiesOfStudents(problem);
        var sectioned = timetable
            .Sectioning.SelectMany(part => part.Sections, (part, section) => (part.Student, section))
            .ToLookup(place => place.section, place => place.Student);
        foreach (var (e, at) in timetable.Placed)
        {
            var when = Occasion.Of(problem, at.Period, problem.Covered(e, at.Period).Last(), problem.WeeksOf(e), term);
            var rooms = at.Rooms.Select(seating => new Party(Holder.Room, problem.Rooms[seating.Room].Id));
            var teachers = at.Teachers.Select(teacher => new Party(Holder.Teacher, problem.NameTeachers([teacher])));
            foreach (var party in rooms.Concat(teachers).Concat(partiesOf(problem.Events[e].Students.Concat(sectioned[e]))))
            {
                yield return (e, party, when);
            }
        }
    }

    /// <summary>A whole group meets any part of itself, but two parts may well be different people.</summary>
    private IEnumerable<(Occasion When, string Owner)> Of(Party party) =>
        (taken.GetValueOrDefault(party.Key with { IsInPart = false }) ?? []).Concat(
            party.IsInPart ? [] : taken.GetValueOrDefault(party.Key with { IsInPart = true }) ?? []
        );

    private readonly record struct Party(Holder Holder, string Id, bool IsInPart = false)
    {
        public Party Key => this with { Id = Id.ToUpperInvariant() };
    }
}
