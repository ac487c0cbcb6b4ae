using System.Runtime.CompilerServices;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Students;

/// <summary>Prices the ways through one course for one attendee, while they have none of it.</summary>
internal sealed class WayPricer(GeneralData data, Layout layout, Roster roster, Diaries? diaries, WorkloadPricer? workloads)
{
    private readonly Time[] times = layout.Times;
    private readonly int reach = data.Walks.Reach;
    private readonly long sectionChangeCost = data.Problem.Published?.PersonChangeCost ?? 0;

    /// <summary>What it costs one person to have two events: a clash, a hurried walk, or nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfPair(int e, int other)
    {
        ref readonly var time = ref times.At(e);
        ref readonly var otherTime = ref times.At(other);
        return time.IsWithin(otherTime, reach) ? OfNearPair(e, other) : 0;
    }

    /// <summary>What a way would add to the board's cost.</summary>
    /// <param name="week">The attendee's days, from <see cref="ReadWeek"/>.</param>
    public long Of(Attendee attendee, Way way, ReadOnlySpan<StudentDay> week)
    {
        var chosen = way.Chosen;
        long each = diaries is null ? 0 : diaries.CostOfAdding(chosen, week);
        for (var i = 0; i < chosen.Length; i++)
        {
            var e = chosen[i];
            foreach (var other in attendee.Events)
            {
                each += OfPair(e, other);
            }

            for (var j = 0; j < i; j++)
            {
                each += OfPair(e, chosen[j]);
            }
        }

        var cost = (each * attendee.People) + (workloads?.OfWay(attendee, way) ?? 0);
        cost += data.MissingSeatCost > 0 ? OfMissingSeats(attendee, way) : 0;
        return data.PublishedSections is { } published ? cost - SavedByStaying(attendee, way, published) : cost;
    }

    /// <param name="room">Space for a week.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<StudentDay> ReadWeek(Attendee attendee, Span<StudentDay> room)
    {
        diaries?.Read(attendee.Events, room);
        return room;
    }

    /// <summary>How many more people a section takes, by its limit and, while it is placed, by its rooms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FreePlaces(int e)
    {
        long most = data.Limits.At(e);
        if (data.MustSeatItsPeople.At(e))
        {
            most = Math.Min(most, layout.Places.At(e).Venue.Seats);
        }

        return (int)most - roster.HeadCounts.At(e);
    }

    /// <summary>A section of a way that has no room for some people; -1 if all have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FullSection(Way way, int people)
    {
        foreach (var e in way.Chosen)
        {
            if (FreePlaces(e) < people)
            {
                return e;
            }
        }

        return -1;
    }

    private long OfNearPair(int e, int other)
    {
        var gap = times[e].GapTo(times[other]);
        var walk = data.Walks.Between(layout.Sites[e], layout.Sites[other]);
        return gap < 0 ? data.ClashCost : data.CostOfHurrying(walk, gap, times[e].Days & times[other].Days);
    }

    private long OfMissingSeats(Attendee attendee, Way way)
    {
        long missing = 0;
        foreach (var e in way.Chosen)
        {
            var over = roster.HeadCounts[e] - layout.Places[e].Venue.Seats;
            missing += data.GrowsWithItsPeople[e] ? Math.Max(0, over + attendee.People) - Math.Max(0, over) : 0;
        }

        return missing * data.MissingSeatCost;
    }

    /// <summary>
    /// The board starts by charging everyone for leaving all their published sections. This is what they get back.
    /// </summary>
    private long SavedByStaying(Attendee attendee, Way way, Dictionary<(int Student, int Section), int> published)
    {
        long staying = 0;
        foreach (var e in way.Sections)
        {
            var away = published.GetValueOrDefault((attendee.Student, e));
            for (var part = attendee.NextPart; part != attendee; part = part.NextPart)
            {
                var request = part.RequestFor(data.CourseOf[e]);
                var isThere = part.WayOf[request] != Attendee.NoWay
                    && part.Requests[request].Ways[part.WayOf[request]].Sections.AsSpan().Contains(e);
                away -= isThere ? part.People : 0;
            }

            staying += Math.Clamp(away, 0, attendee.People);
        }

        return staying * sectionChangeCost;
    }
}
