namespace Timetabling.Model.Diagnosis;

/// <summary>Those who have no place in one course's sections, and why.</summary>
/// <param name="Students">The students and groups, each once.</param>
/// <param name="People">How many people those are. Of a divided group, only the parts without a place count.</param>
internal sealed record LeftOut(int Course, ImmutableArray<int> Students, long People, string Reason);
