namespace Timetabling.Model.Definitions;

/// <summary>What must be looked at to tell whether a rule is kept. A board prices the rules of one family in one place.</summary>
internal enum Family
{
    /// <summary>One event's time, room or teachers, wherever the other events are.</summary>
    OneEvent,

    /// <summary>The places of two events.</summary>
    Pair,

    /// <summary>The events that are in one room at one time.</summary>
    SharedRoom,

    /// <summary>All the events of one student, teacher, room or course, day by day.</summary>
    SomeonesDays,
}
