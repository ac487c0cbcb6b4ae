namespace Timetabling.Model.Definitions;

internal enum SubjectType
{
    Event,
    Room,
    Teacher,
    Student,

    /// <summary>The periods in which something must be. Each stands for itself alone.</summary>
    ChosenPeriod,

    /// <summary>
    /// The periods in which something must not be. They stand for their hours, whatever periods are later made of those.
    /// </summary>
    ClosedPeriod,
}

/// <summary>One list of things that a kind of rule names, such as the two events of a pair.</summary>
/// <param name="Least">How many it must have.</param>
/// <param name="Most">How many it may have; null for any number.</param>
/// <param name="Meaning">What part they play in the rule, as a sentence.</param>
internal sealed record RuleSubject(SubjectType Type, int Least, int? Most, string Meaning)
{
    public bool IsPeriods => Type is SubjectType.ChosenPeriod or SubjectType.ClosedPeriod;

    public static RuleSubject One(SubjectType type, string meaning) => new(type, 1, 1, meaning);

    public static RuleSubject Some(SubjectType type, string meaning) => new(type, 1, null, meaning);
}
