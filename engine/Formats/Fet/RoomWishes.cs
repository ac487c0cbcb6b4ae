using Timetabling.Model.Rules;

namespace Timetabling.Formats.Fet;

/// <summary>
/// FET's preferred rooms and home rooms. An activity has a room only if one of these applies to it, and a preferred room comes
/// before a home room.
/// </summary>
internal sealed class RoomWishes(FetFile file)
{
    private readonly List<Wish>?[] preferred = new List<Wish>?[file.Activities.Count];
    private readonly List<Wish>?[] homes = new List<Wish>?[file.Activities.Count];

    public static List<FetElement> RoomsIn(FetConstraint c) => [.. c.Element.All("Room"), .. c.Element.All("Preferred_Room")];

    /// <summary>Returns false for a constraint of another kind, or one that names a virtual room.</summary>
    public bool TryAdd(FetConstraint c)
    {
        var (activities, wishes) = c.Kind.TrimEnd('s') switch
        {
            "ActivityPreferredRoom" or "SubjectPreferredRoom" => (c.Matching, preferred),
            "ActivityTagPreferredRoom" or "SubjectActivityTagPreferredRoom" => (c.Matching, preferred),
            "TeacherHomeRoom" => (Alone(one => one.Teachers, c.Teacher), homes),
            "StudentsSetHomeRoom" => (Alone(one => one.Sets, file.Students.SetOf(c.Element.Required("Students"))), homes),
            _ => (null, preferred),
        };
        var named = RoomsIn(c);
        if (activities is null || named.Exists(file.IsVirtual))
        {
            return false;
        }

        var wish = new Wish(c, [.. named.Select(file.RoomNames.PositionOf).Distinct().Order()]);
        if (wish.Rooms.IsEmpty)
        {
            throw c.Element.Error($"<{c.Element.Name}> names no room. Add one, or remove it.");
        }

        activities.ForEach(one => (wishes[one.Event] ??= []).Add(wish));
        return true;
    }

    /// <summary>
    /// FET may leave one whose wishes are all soft without a room. Here that is so only if none of them seats it.
    /// </summary>
    public bool NeedsARoom(FetActivity activity) =>
        WishesOf(activity).Any(wish => wish.IsHard || wish.Rooms.Any(room => file.Rooms[room].Seats >= activity.Seats));

    public IEnumerable<ProblemRule> Rules() =>
        from activity in file.Activities
        where NeedsARoom(activity)
        from wish in WishesOf(activity)
        select wish.Constraint.Weighted(new PinnedRoom(activity.Event, wish.Rooms));

    /// <summary>A home room is for the activities that have just that teacher, or just that set.</summary>
    private List<FetActivity> Alone(Func<FetActivity, ImmutableArray<int>> whom, int owner) =>
        file.Activities.FindAll(one => whom(one) is [var only] && only == owner);

    /// <summary>Where all its preferred rooms may be given up, it still goes to no room but those and its home.</summary>
    private IEnumerable<Wish> WishesOf(FetActivity activity)
    {
        var own = preferred[activity.Event];
        var home = homes[activity.Event] ?? [];
        return own is null ? home
            : own.Exists(wish => wish.IsHard) ? own
            : own.Concat(
                from wish in home
                where wish.IsHard
                select wish with { Rooms = [.. wish.Rooms.Union(own.SelectMany(soft => soft.Rooms)).Order()] }
            );
    }

    private sealed record Wish(FetConstraint Constraint, ImmutableArray<int> Rooms)
    {
        public bool IsHard => Constraint.Weight is null;
    }
}
