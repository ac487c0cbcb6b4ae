using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Students;

/// <summary>Who attends what. It knows nothing of costs.</summary>
/// <remarks>
/// A trial changes only attendees and head counts, with <see cref="Try"/>, which is cheap. The lists that events keep of their
/// people change with <see cref="Enrol"/>, once the change is to stand.
/// </remarks>
internal sealed class Roster
{
    private readonly GeneralData data;
    private readonly List<Attendee> changedSinceKept = [];

    /// <summary>
    /// Everyone attends their fixed events, and as much of a timetable's sectioning as the sections' limits allow.
    /// </summary>
    public Roster(GeneralData data, ImmutableArray<Sectioning> sectioning)
    {
        this.data = data;
        HeadCounts = [.. data.FixedPeople];
        Members = [.. HeadCounts.Select(_ => new List<int>())];
        Shared = [.. HeadCounts.Select(_ => new SharedStudents())];
        for (var student = 0; student < data.Requests.Length; student++)
        {
            NewAttendee(student, data.Problem.HeadCount(student));
        }

        Allot(sectioning, SplitOff, TryIfItHasRoom);
        foreach (var attendee in Attendees)
        {
            foreach (var e in attendee.Events)
            {
                Members[e].Add(attendee.Number);
            }
        }

        CountSharedStudents();
    }

    /// <summary>First one for each student, and then the further parts of divided groups.</summary>
    public List<Attendee> Attendees { get; } = [];

    /// <summary>For each event, the people who attend it.</summary>
    public int[] HeadCounts { get; }

    /// <summary>For each event, the numbers of its attendees.</summary>
    public List<int>[] Members { get; }

    /// <summary>For each event. Those that could never come near it in time are left out.</summary>
    public SharedStudents[] Shared { get; }

    /// <summary>Gives a request another way, or none, for a trial.</summary>
    public void Try(Attendee attendee, int request, int way)
    {
        foreach (var e in attendee.ChosenFor(request))
        {
            attendee.Drop(e);
            HeadCounts.At(e) -= attendee.People;
        }

        attendee.WayOf[request] = way;
        foreach (var e in attendee.ChosenFor(request))
        {
            attendee.Attend(e);
            HeadCounts.At(e) += attendee.People;
        }
    }

    /// <summary>Gives a request another way, or none, for good.</summary>
    public void Enrol(Attendee attendee, int request, int way)
    {
        var before = attendee.ChosenFor(request);
        attendee.WayOf[request] = way;
        var after = attendee.ChosenFor(request);
        foreach (var e in before)
        {
            if (!after.AsSpan().Contains(e))
            {
                Leave(attendee, e);
            }
        }

        foreach (var e in after)
        {
            if (!before.AsSpan().Contains(e))
            {
                Join(attendee, e);
            }
        }

        MarkChanged(attendee);
    }

    /// <summary>Makes some of an attendee's people a part of their own, with the same events.</summary>
    public Attendee Divide(Attendee whole, int people)
    {
        var part = SplitOff(whole, people);
        for (var request = 0; request < part.WayOf.Length; request++)
        {
            part.WayOf[request] = whole.WayOf[request];
            Array.ForEach(part.ChosenFor(request), part.Attend);
        }

        foreach (var e in part.Events)
        {
            Members[e].Add(part.Number);
        }

        return part;
    }

    /// <summary>
    /// Goes through a timetable's sectioning, while all groups are whole, and offers each the ways that it gives them.
    /// </summary>
    /// <param name="divide">Makes some of an attendee's people a part of their own.</param>
    /// <param name="offer">Is given an attendee, one of their requests, and a way.</param>
    public void Allot(
        ImmutableArray<Sectioning> sectioning,
        Func<Attendee, int, Attendee> divide,
        Action<Attendee, int, int> offer
    )
    {
        // The people of each group who have not been given a part yet; null once all have.
        Attendee?[] waiting = [.. Attendees];
        foreach (var given in sectioning)
        {
            if (waiting[given.Student] is not { } attendee || (given.People <= 0 && attendee.People > 0))
            {
                continue;
            }

            waiting[given.Student] = given.People < attendee.People ? divide(attendee, attendee.People - given.People) : null;
            for (var request = 0; request < attendee.Requests.Length; request++)
            {
                if (WayAmong(given.Sections.AsSpan(), attendee.Requests[request].Ways) is not Attendee.NoWay and var way)
                {
                    offer(attendee, request, way);
                }
            }
        }
    }

    public void Keep()
    {
        foreach (var attendee in changedSinceKept)
        {
            attendee.WayOf.CopyTo(attendee.KeptWays, 0);
            attendee.HasChangedSinceKept = false;
        }

        changedSinceKept.Clear();
    }

    /// <summary>The parts of a group that have come to have the same sections are given as one.</summary>
    public ImmutableArray<Sectioning> Kept()
    {
        var kept = new List<Sectioning>();
        var firstOfStudent = 0;
        foreach (var attendee in Attendees.OrderBy(attendee => attendee.Student))
        {
            var sections = attendee.KeptSections();
            firstOfStudent = kept.Count > 0 && kept[^1].Student == attendee.Student ? firstOfStudent : kept.Count;
            var alike = kept.FindIndex(firstOfStudent, part => part.Sections.SequenceEqual(sections));
            if (alike >= 0)
            {
                kept[alike] = kept[alike] with { People = kept[alike].People + attendee.People };
            }
            else if (!sections.IsEmpty)
            {
                kept.Add(new Sectioning(attendee.Student, attendee.People, sections));
            }
        }

        return [.. kept];
    }

    private Attendee NewAttendee(int student, int people)
    {
        var attendee = new Attendee(Attendees.Count, student, people, data.FixedEvents[student], data.Requests[student]);
        Attendees.Add(attendee);
        MarkChanged(attendee);
        return attendee;
    }

    private Attendee SplitOff(Attendee whole, int people)
    {
        var part = NewAttendee(whole.Student, people);
        whole.People -= people;
        part.NextPart = whole.NextPart;
        whole.NextPart = part;
        return part;
    }

    private void MarkChanged(Attendee attendee)
    {
        if (!attendee.HasChangedSinceKept)
        {
            attendee.HasChangedSinceKept = true;
            changedSinceKept.Add(attendee);
        }
    }

    private void TryIfItHasRoom(Attendee attendee, int request, int way)
    {
        foreach (var e in attendee.Requests[request].Ways[way].Chosen)
        {
            if ((long)HeadCounts[e] + attendee.People > data.Limits[e])
            {
                return;
            }
        }

        Try(attendee, request, way);
    }

    private static int WayAmong(ReadOnlySpan<int> sections, Way[] ways)
    {
        for (var way = 0; way < ways.Length; way++)
        {
            if (!ways[way].Sections.AsSpan().ContainsAnyExcept(sections))
            {
                return way;
            }
        }

        return Attendee.NoWay;
    }

    private void CountSharedStudents()
    {
        var people = new int[data.Events];
        var met = new List<int>();
        for (var e = 0; e < data.Events; e++)
        {
            foreach (var number in Members[e])
            {
                var attendee = Attendees[number];
                foreach (var other in attendee.Events)
                {
                    if (people[other] == 0)
                    {
                        met.Add(other);
                    }

                    people[other] += attendee.People;
                }
            }

            foreach (var other in met)
            {
                if (other != e && people[other] > 0 && data.MayComeNear(e, other))
                {
                    Shared[e].Append(other, people[other]);
                }

                people[other] = 0;
            }

            met.Clear();
        }
    }

    private void Join(Attendee attendee, int e)
    {
        Share(attendee, e, attendee.People);
        attendee.Attend(e);
        HeadCounts[e] += attendee.People;
        Members[e].Add(attendee.Number);
    }

    private void Leave(Attendee attendee, int e)
    {
        attendee.Drop(e);
        Share(attendee, e, -attendee.People);
        HeadCounts[e] -= attendee.People;
        var members = Members[e];
        members[members.IndexOf(attendee.Number)] = members[^1];
        members.RemoveAt(members.Count - 1);
    }

    private void Share(Attendee attendee, int e, int change)
    {
        foreach (var other in attendee.Events)
        {
            if (change != 0 && data.MayComeNear(e, other))
            {
                Shared.At(e).Change(other, change);
                Shared.At(other).Change(e, change);
            }
        }
    }
}
