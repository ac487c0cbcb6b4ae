using System.Runtime.CompilerServices;

namespace Timetabling.Solver.General.Students;

/// <summary>A student, a group, or a part of a divided group: people who all attend the same events.</summary>
internal sealed class Attendee
{
    /// <summary>The way of a request that has none.</summary>
    public const int NoWay = -1;

    private int[] events;
    private int count;

    public Attendee(int number, int student, int people, int[] fixedEvents, Request[] requests)
    {
        Number = number;
        Student = student;
        People = people;
        Requests = requests;
        WayOf = new int[requests.Length];
        Array.Fill(WayOf, NoWay);
        KeptWays = [.. WayOf];
        events = [.. fixedEvents];
        count = events.Length;
        NextPart = this;
    }

    /// <summary>Its place in the <see cref="Roster"/>.</summary>
    public int Number { get; }

    public int Student { get; }

    public int People { get; set; }

    /// <summary>The parts of a group form a ring. One that is whole is its own next part.</summary>
    public Attendee NextPart { get; set; }

    public Request[] Requests { get; }

    /// <summary>For each request, which of its ways they have.</summary>
    public int[] WayOf { get; }

    /// <summary><see cref="WayOf"/> as it was when the board last kept its timetable.</summary>
    public int[] KeptWays { get; }

    public bool HasChangedSinceKept { get; set; }

    /// <summary>All that they attend, placed or not, in no order.</summary>
    public ReadOnlySpan<int> Events
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => events.AsSpan(0, count);
    }

    /// <summary>The sections that they have through a request; none if it has no way.</summary>
    public int[] ChosenFor(int request) => WayOf[request] == NoWay ? [] : Requests[request].Ways[WayOf[request]].Chosen;

    /// <summary>All the sections of <see cref="KeptWays"/>, in ascending order.</summary>
    public ImmutableArray<int> KeptSections()
    {
        var sections = new List<int>();
        foreach (var (request, way) in KeptWays.Index())
        {
            sections.AddRange(way == NoWay ? [] : Requests[request].Ways[way].Sections);
        }

        sections.Sort();
        return [.. sections];
    }

    /// <summary>Which of their requests is for a course; -1 if none is.</summary>
    public int RequestFor(int course)
    {
        for (var request = 0; request < Requests.Length; request++)
        {
            if (Requests[request].Course == course)
            {
                return request;
            }
        }

        return -1;
    }

    public void Attend(int e)
    {
        if (count == events.Length)
        {
            Array.Resize(ref events, count + Requests.Length + 1);
        }

        events[count++] = e;
    }

    public void Drop(int e)
    {
        var index = Events.LastIndexOf(e);
        count--;
        events[index] = events[count];
    }
}
