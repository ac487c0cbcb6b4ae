using Dapper;
using Timetabling.Hosting.Calls;

namespace Timetabling.Hosting.Storage;

/// <summary>A resource's name as the SQL parameters @faculty and @id, which are the key of its row.</summary>
internal static class KeyParameters
{
    extension(ResourceName name)
    {
        public object Key => new { faculty = name.Faculty.Id, id = name.Id };

        public object KeyWith(object more)
        {
            var all = new DynamicParameters(name.Key);
            all.AddDynamicParams(more);
            return all;
        }
    }
}
