namespace Timetabling.Model;

public sealed record Room(string Id, int Seats)
{
    public ImmutableArray<string> Features { get; init; } = [];

    public bool HasFeaturesFor(Event e) => e.Features.All(Features.Contains);
}
