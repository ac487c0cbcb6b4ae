using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Timetabling.Portal.Access;

/// <summary>A key ring of one key, derived from a secret, so that replicas read each other's cookies without a store.</summary>
internal sealed class SharedKey(string secret) : IXmlRepository
{
    /// <summary>512 bits, as data protection's own master keys have.</summary>
    private const int KeyBytes = 64;

    /// <summary>The key's id is a GUID. It is derived with the key, so that it too is the same on every replica.</summary>
    private const int IdBytes = 16;

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var derived = HKDF.DeriveKey(
            HashAlgorithmName.SHA512,
            Encoding.UTF8.GetBytes(secret),
            KeyBytes + IdBytes,
            info: "portal cookies"u8.ToArray()
        );
        var descriptor = new AuthenticatedEncryptorDescriptor(
            new AuthenticatedEncryptorConfiguration(),
            new Secret(derived[..KeyBytes])
        ).ExportToXml();
        return
        [
            new XElement(
                "key",
                new XAttribute("id", new Guid(derived[KeyBytes..])),
                new XAttribute("version", 1),
                new XElement("creationDate", DateTimeOffset.UnixEpoch),
                new XElement("activationDate", DateTimeOffset.UnixEpoch),
                new XElement("expirationDate", DateTimeOffset.UnixEpoch.AddYears(1000)),
                new XElement(
                    "descriptor",
                    new XAttribute("deserializerType", descriptor.DeserializerType.AssemblyQualifiedName!),
                    descriptor.SerializedDescriptorElement
                )
            ),
        ];
    }

    public void StoreElement(XElement element, string friendlyName) =>
        throw new NotSupportedException("The one key never changes.");
}
