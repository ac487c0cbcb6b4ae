using Timetabling.Contracts;
using static Timetabling.Model.Phrases;

namespace Timetabling.Hosting.Calls;

/// <summary>The owner of resources, and the unit of roles and quotas.</summary>
internal sealed record Faculty(string Id)
{
    /// <summary>Hex digits in an id that is made up: few enough to type, and with 48 random bits unlikely to collide.</summary>
    private const int GeneratedIdLength = 12;

    /// <summary>For those who have no need of several.</summary>
    public static Faculty Default { get; } = new("default");

    public static Faculty Parse(string parent, string field = "parent") =>
        parent.Split('/') is ["faculties", var id] && ResourceName.IsId(id)
            ? new Faculty(id)
            : throw new FieldException(
                field,
                $"{Quote(parent)} is not a faculty. Write faculties/ID, with {ResourceName.IdRule}."
            );

    /// <summary>Reads a name that a request gives, which must be of something in this faculty.</summary>
    public ResourceName ParseName(string name, string collection, string field) =>
        ResourceName.Parse(name, collection, field) is var parsed && parsed.Faculty == this
            ? parsed
            : throw new FieldException(field, $"{name} is not in {this}. Name one of that faculty's {collection}.");

    /// <summary>The name of a resource that is about to be made.</summary>
    /// <param name="id">If it is empty, one is made up.</param>
    public ResourceName NewName(string collection, string id, string field) =>
        id == "" ? new(this, collection, Guid.NewGuid().ToString("N")[^GeneratedIdLength..])
        : ResourceName.IsId(id) ? new(this, collection, id)
        : throw new FieldException(field, $"{Quote(id)} cannot be an id. Use {ResourceName.IdRule}.");

    public override string ToString() => $"faculties/{Id}";
}
