using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Courses;

/// <summary>
/// The week's events once everyone is enrolled: one for each meeting of each class. A class A that meets three times is the
/// events A, A#2 and A#3.
/// </summary>
internal sealed class WeeklyMeetings
{
    // Two meetings on one day cost more than all that the students could gain by it, at a few units each. It is not a hard rule,
    // since a teacher's days off, or a full week, may leave no other way.
    private const int SameDayCost = 1_000;
    private const int SameDayCostForEachPerson = 10;

    private readonly List<ListedEvent> all = [];
    private readonly List<int> firsts = [];
    private readonly List<ProblemRule> apart = [];

    /// <param name="enrolled">With an event for each row of the table.</param>
    public WeeklyMeetings(EventTable table, CourseProblem enrolled)
    {
        var listed = table.Listed.Select((one, e) => one with { Event = enrolled.CourseEvents[e] }).ToArray();
        var courses = enrolled.Courses.ToArray();
        var places = table.CrossListings.Merge(listed, courses, enrolled.HeadCount);
        var kept = Enumerable.Range(0, listed.Length).Where(e => places[e] == e).ToList();
        RefuseUnevenMeetings(kept.Select(e => listed[e]));
        RefuseTooMany(kept.Select(e => listed[e]));

        var positions = new int[listed.Length];
        var count = 0;
        foreach (var e in kept)
        {
            positions[e] = count;
            count += 1 + listed[e].Further.Length;
        }

        foreach (var one in kept.Select(e => listed[e]))
        {
            // A parent that is now of another course is no section, and has its students already.
            var parent = one.Event is { IsSection: true, Parent: { } row } && listed[places[row]].Event.Course == one.Event.Course
                ? positions[places[row]]
                : (int?)null;
            Add(one with { Event = one.Event with { Parent = parent } }, courses);
        }

        Events = table.Events.Renumbered(all.Select(one => one.Event.Id), e => positions[places[e]]);
        NameMeetings(table.Events);
        EventsOfCourse = all.SelectMany((one, e) => CoursesOf(one).Select(course => (course, e)))
            .ToLookup(of => of.course, of => of.e);
        var pins = all.Select((one, e) => new PinnedRoom(e, one.Rooms) { Source = one.Row.Place });
        Problem = enrolled with
        {
            CourseEvents = [.. all.Select(one => one.Event)],
            Courses = [.. courses],
            Rules = [.. pins.Where(pin => !pin.Rooms.IsEmpty), .. apart, .. enrolled.Rules],
        };
    }

    public CourseProblem Problem { get; }

    /// <summary>A class's own id names all its meetings, and A#1 the first alone.</summary>
    public IdIndex Events { get; }

    /// <summary>With those that are also listed under it.</summary>
    public ILookup<int, int> EventsOfCourse { get; }

    /// <summary>One for each event.</summary>
    public List<Row> Rows => all.ConvertAll(one => one.Row);

    /// <summary>The first meeting of an event's class. The others follow it.</summary>
    public int FirstOf(int e) => firsts[e];

    public int CountOf(int e) => 1 + all[firsts[e]].Further.Length;

    private static IEnumerable<int> CoursesOf(ListedEvent one) =>
        one.Event.Course is { } own ? one.OtherCourses.Union([own]) : one.OtherCourses;

    private static string NameOf(string id, int meeting) => $"{id}#{meeting + 1}";

    /// <summary>Each further meeting is a one_of of its own, from which everyone must have one.</summary>
    private static void RefuseUnevenMeetings(IEnumerable<ListedEvent> classes)
    {
        var parts = classes
            .Where(one => one.Event.OneOf != "")
            .GroupBy(one => (one.Event.Course, one.Event.Configuration, one.Event.OneOf));
        foreach (var part in parts)
        {
            var first = part.First();
            part.FirstOrDefault(one => one.Further.Length != first.Further.Length)
                ?.Row.Fault(
                    $"it does not meet as often as {first.Event.Id}, which has the same one_of. Make per_week agree, give them "
                        + "patterns, or give each a configuration."
                );
        }
    }

    private static void RefuseTooMany(IEnumerable<ListedEvent> classes)
    {
        long events = 0;
        long enrolments = 0;
        foreach (var one in classes)
        {
            events += 1 + one.Further.Length;
            enrolments += (1L + one.Further.Length) * one.Event.Students.Length;
            if (events > Limits.Events || enrolments > Limits.Enrolments)
            {
                var limit =
                    events > Limits.Events
                        ? OverLimit.Of(Limits.Events, "events")
                        : OverLimit.Of(Limits.Enrolments, "enrolments");
                throw one.Row.Error($"counting each meeting, {limit}");
            }
        }
    }

    private void Add(ListedEvent one, Course[] courses)
    {
        var first = all.Count;
        var held = one.Event;
        all.Add(one);
        firsts.Add(first);
        foreach (var further in one.Further)
        {
            // Repeats of one row are alike in everything, even where that row has been merged with another.
            var isRepeat = further.Row == one.Row;
            var basis = isRepeat ? one : further with { OtherCourses = one.OtherCourses };
            var meeting = basis.Event with
            {
                Id = NameOf(held.Id, all.Count - first),
                Course = held.Course,
                Students = held.Students,
                Seats = held.Seats,
                AlsoListedAs = held.AlsoListedAs,
                OneOf = held.OneOf == "" ? "" : NameOf(held.OneOf, all.Count - first),
                Configuration = held.Configuration,
                Parent = held.IsSection ? first : null,
                Limit = held.Limit,
            };
            var people = held.IsSection ? held.Limit ?? courses[held.Course!.Value].Students.Length : held.Size;
            var rule = new PairRule(isRepeat ? Relation.DifferentDay : Relation.DifferentTime, first, all.Count)
            {
                Weight = Math.Min(SameDayCost + (SameDayCostForEachPerson * people), Limits.Weight),
                Source = further.Row.Place,
            };
            apart.AddRange(Enumerable.Range(first, all.Count - first).Select(earlier => rule with { First = earlier }));
            all.Add(basis with { Event = meeting, Further = [] });
            firsts.Add(first);
        }
    }

    private void NameMeetings(IdIndex ofRows)
    {
        foreach (var (e, one) in all.Index())
        {
            if (e != firsts[e] && ofRows[one.Event.Id] is not null)
            {
                one.Row.Fault($"one of its meetings is called {one.Event.Id}, as another event is. Rename that event.");
            }
            else if (!one.Further.IsEmpty)
            {
                Events.AddMeetings(e, 1 + one.Further.Length, nameOfFirst: NameOf(one.Event.Id, 0));
            }
        }
    }
}
