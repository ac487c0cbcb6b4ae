namespace Timetabling.Model.Definitions;

/// <summary>A whole number that a kind of rule has, such as how many exams a student may sit.</summary>
/// <param name="Name">
/// Its column in a rules table, and its key in the contract. It is also its unit: count, days or minutes. A start or an end is in
/// minutes after midnight.
/// </param>
/// <param name="Default">Its value if none is given; null if one must be.</param>
/// <param name="Meaning">What part it plays in the rule, as a sentence.</param>
internal sealed record RuleParameter(string Name, int Least, int Most, int? Default, string Meaning)
{
    /// <summary>Other headers that people give its column, with spaces between.</summary>
    public string OtherHeaders { get; init; } = "";

    public bool IsTimeOfDay { get; init; }

    /// <summary>The start or the end of some hours.</summary>
    public static RuleParameter TimeOfDay(string name, string meaning) =>
        new(name, Least: 0, Limits.MinutesInADay, Default: null, meaning) { IsTimeOfDay = true };

    /// <summary>A length of time within a day, which must be given.</summary>
    public static RuleParameter Minutes(string meaning) => new("minutes", Least: 0, Limits.MinutesInADay, Default: null, meaning);
}
