using Timetabling.Model;

namespace Timetabling.Contracts.Mapping;

/// <summary>The ids of one kind of thing, and their positions.</summary>
internal sealed class Ids
{
    private readonly string noun;
    private readonly OrderedDictionary<string, int> positions = [];

    /// <param name="list">Where they are listed.</param>
    public Ids(string noun, IEnumerable<string> ids, Field list = default)
    {
        this.noun = noun;
        foreach (var id in ids)
        {
            if (id == "" || !positions.TryAdd(id, positions.Count))
            {
                throw list[positions.Count]
                    .Fault(id == "" ? $"the {noun} has no id. Give it one." : $"{Phrases.Quote(id)} is listed twice. Keep one.");
            }
        }
    }

    public ImmutableArray<string> All => [.. positions.Keys];

    /// <summary>Null if there is no such id.</summary>
    public int? this[string id] => positions.TryGetValue(id, out var position) ? position : null;

    /// <summary>Refuses a list in which an id is empty or comes twice.</summary>
    public static void EnsureDistinct(string noun, IEnumerable<string> ids, Field list) => _ = new Ids(noun, ids, list);

    public static Ids OfEvents(Problem problem) => new(problem.EventNoun, problem.Events.Select(e => e.Id));

    public static Ids OfRooms(Problem problem) => new("room", problem.Rooms.Select(room => room.Id));

    public static Ids OfTeachers(Problem problem) =>
        new("teacher", problem.AllTeachers.Select(teacher => teacher.Id));

    public int Find(string id, Field at) => positions.TryGetValue(id, out var position) ? position : throw Unknown(id, at);

    /// <summary>Each once, in the order given.</summary>
    public ImmutableArray<int> FindAll(IEnumerable<string> ids, Field at) =>
        [.. ids.Select((id, i) => positions.TryGetValue(id, out var position) ? position : throw Unknown(id, at[i])).Distinct()];

    private FieldException Unknown(string id, Field at) =>
        at.Fault($"there is no {noun} {Phrases.Quote(id)} in the problem. Correct the id, or list it there.");
}
