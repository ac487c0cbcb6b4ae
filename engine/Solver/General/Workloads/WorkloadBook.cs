using System.Numerics;
using System.Runtime.InteropServices;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>A board's workloads, kept in step with its layout and its roster. It knows nothing of prices.</summary>
internal sealed class WorkloadBook
{
    private readonly GeneralData data;
    private readonly WorkloadData rules;
    private readonly Layout layout;
    private readonly Roster roster;
    private readonly Workload?[] ofTeacher;

    // For each event, those that always have it.
    private readonly Workload[][] ofEvent;

    // By number, for the attendees who have rules and sections. It is empty if there are none.
    private readonly List<Workload?> ofAttendee = [];

    private readonly List<Workload> gathered = [];

    public WorkloadBook(GeneralData data, Layout layout, Roster roster)
    {
        this.data = data;
        this.layout = layout;
        this.roster = roster;
        rules = data.Workloads!;
        Stays = new Stays(data);
        ofTeacher = Array.ConvertAll(rules.OfTeacher, regime => regime is null ? null : New(regime));
        var unchanging = rules.All.Where(regime => regime.Events.Length > 0).Select(New);
        var byEvent = unchanging.SelectMany(load => load.Regime.Events, (load, e) => (load, e)).ToLookup(x => x.e, x => x.load);
        ofEvent = [.. Enumerable.Range(0, data.Events).Select(e => byEvent[e].ToArray())];
        if (Array.Exists(rules.OfSectioned, regime => regime is not null))
        {
            ofAttendee.AddRange(roster.Attendees.Select(New));
        }
    }

    public Stays Stays { get; }

    /// <summary>Those that have changed since the board last committed. It clears the list.</summary>
    public List<Workload> Touched { get; } = [];

    public Workload? OfTeacher(int teacher) => ofTeacher.At(teacher);

    /// <summary>Null unless they have both rules and sections.</summary>
    public Workload? Of(Attendee attendee) => ofAttendee.Count == 0 ? null : ofAttendee[attendee.Number];

    /// <summary>Those of an event's students, and of the lists that it is in. The span lasts until the next call.</summary>
    public ReadOnlySpan<Workload> Attending(int e)
    {
        if (ofAttendee.Count == 0)
        {
            return ofEvent.At(e);
        }

        gathered.Clear();
        gathered.AddRange(ofEvent[e]);
        foreach (var number in roster.Members[e])
        {
            if (ofAttendee[number] is { } load)
            {
                gathered.Add(load);
            }
        }

        return CollectionsMarshal.AsSpan(gathered);
    }

    /// <summary>For an event that the layout has just been given.</summary>
    public void Add(int e)
    {
        Stays.Set(e, layout.Times.At(e), layout.Places.At(e).Venue);
        Change(e, adds: true);
    }

    /// <summary>For an event that the layout still has.</summary>
    public void Remove(int e) => Change(e, adds: false);

    /// <summary>After an attendee's sections have changed.</summary>
    public void Refresh(Attendee attendee)
    {
        if (Of(attendee) is { } load)
        {
            load.Reload(attendee.Events, layout);
            Touch(load);
        }
    }

    /// <summary>For a new part of a group. Returns its workload, if it has one.</summary>
    public Workload? Divide(Attendee whole, Attendee part)
    {
        if (ofAttendee.Count == 0)
        {
            return null;
        }

        ofAttendee.Add(New(part));
        Of(whole)?.People = whole.People;
        Of(part)?.Reload(part.Events, layout);
        return Of(part);
    }

    public Workload New(Regime regime) => new(regime, Stays, rules);

    private Workload? New(Attendee attendee) =>
        rules.OfSectioned[attendee.Student] is { } regime
            ? new Workload(regime, Stays, rules) { People = attendee.People }
            : null;

    private void Change(int e, bool adds)
    {
        foreach (var load in Attending(e))
        {
            Change(load, e, adds);
        }

        for (var chosen = layout.Places.At(e).Teachers; chosen != 0; chosen &= chosen - 1)
        {
            if (ofTeacher.At(data.Teachers[e][BitOperations.TrailingZeroCount(chosen)]) is { } load)
            {
                Change(load, e, adds);
            }
        }
    }

    private void Change(Workload load, int e, bool adds)
    {
        if (adds)
        {
            load.Add(e);
        }
        else
        {
            load.Remove(e);
        }

        Touch(load);
    }

    private void Touch(Workload load)
    {
        if (!load.IsTouched)
        {
            load.IsTouched = true;
            Touched.Add(load);
        }
    }
}
