using System.Runtime.InteropServices;

namespace Timetabling.Model.Diagnosis;

/// <summary>Events to which <see cref="Openings"/> gives one and the same list, of periods or of rooms.</summary>
internal sealed record Alike(ImmutableArray<int> Choices, List<int> Events)
{
    /// <summary>The groups among some events, in order of their first.</summary>
    /// <param name="choices">A list for each event of the problem.</param>
    public static List<Alike> Among(IEnumerable<int> events, ImmutableArray<ImmutableArray<int>> choices)
    {
        var groups = new List<Alike>();
        var byList = new Dictionary<int[], Alike>();
        foreach (var e in events)
        {
            var list = ImmutableCollectionsMarshal.AsArray(choices[e])!;
            if (!byList.TryGetValue(list, out var group))
            {
                group = new Alike(choices[e], []);
                byList[list] = group;
                groups.Add(group);
            }

            group.Events.Add(e);
        }

        return groups;
    }

    /// <summary>The events that have no choice outside some periods or rooms, in ascending order.</summary>
    public static List<int> ConfinedTo(ImmutableArray<int> allowed, List<Alike> groups)
    {
        var inside = new HashSet<int>();
        foreach (var choice in allowed)
        {
            inside.Add(choice);
        }

        var events = new List<int>();
        foreach (var group in groups)
        {
            if (group.Choices.Length <= allowed.Length && group.Choices.All(inside.Contains))
            {
                events.AddRange(group.Events);
            }
        }

        events.Sort();
        return events;
    }
}
